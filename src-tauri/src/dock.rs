//! Quitting from the Dock, the app switcher or by logging out, of which Tauri tells only when it is too late.
//! This is type-checked, but has not run on macOS.
#![allow(unsafe_code, reason = "the Objective-C runtime has no safe binding")]

use std::{mem, sync::OnceLock};

use objc2::{
    class, ffi, msg_send,
    runtime::{AnyObject, Imp, Sel},
    sel,
};

use crate::{App, windows};

/// `NSApplicationTerminateReply`.
const CANCEL: usize = 0;
const NOW: usize = 1;

type ShouldTerminate = extern "C-unwind" fn(*mut AnyObject, Sel, *mut AnyObject) -> usize;

static APP: OnceLock<App> = OnceLock::new();

/// Gives Tauri's application delegate the method by which macOS asks first. Call it on the main thread.
pub fn ask_before_quitting(app: &App) {
    APP.get_or_init(|| app.clone());
    // SAFETY: the application and its delegate live as long as the process. The function has the
    // signature that the type string and AppKit give this method.
    let added = unsafe {
        let application: *mut AnyObject = msg_send![class!(NSApplication), sharedApplication];
        let delegate: *mut AnyObject = msg_send![application, delegate];
        !delegate.is_null()
            && ffi::class_addMethod(
                ffi::object_getClass(delegate).cast_mut(),
                sel!(applicationShouldTerminate:),
                mem::transmute::<ShouldTerminate, Imp>(should_terminate),
                c"Q@:@".as_ptr(),
            )
            .as_bool()
    };
    if !added {
        tracing::warn!("quitting from the Dock will not ask about a running batch");
    }
}

/// A refusal also calls off a logout, so there is one only when there is something to ask.
extern "C-unwind" fn should_terminate(_: *mut AnyObject, _: Sel, _: *mut AnyObject) -> usize {
    let Some(app) = APP.get() else { return NOW };
    if app.must_ask_to_quit() {
        app.request_quit();
        return CANCEL;
    }
    windows::remember(app);
    NOW
}
