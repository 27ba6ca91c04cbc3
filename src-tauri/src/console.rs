//! The terminal that the app was started from.

/// Windows gives a program with windows no console, so what it prints is lost until it asks for its
/// parent's. Call this only on the way out: closing a console ends every program that is attached to it.
pub fn attach() {
    #[cfg(windows)]
    #[allow(unsafe_code, reason = "Win32 has no safe binding")]
    {
        const PARENT_PROCESS: u32 = u32::MAX;
        #[link(name = "kernel32")]
        unsafe extern "system" {
            safe fn AttachConsole(process: u32) -> i32;
        }
        AttachConsole(PARENT_PROCESS);
    }
}
