//! Keeps the memory of this process from being written out, read by others, or held for nothing.
#![allow(unsafe_code, reason = "std has no wrapper for these system calls")]

/// Turns off core dumps, for this process and those it starts; on Windows, crash reports.
pub fn forbid_core_dumps() {
    // SAFETY: the pointer is to a live `rlimit`. Lowering a limit cannot fail.
    #[cfg(unix)]
    unsafe {
        libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
    }
    // SAFETY: both calls take and return plain flags.
    #[cfg(windows)]
    unsafe {
        use windows::Win32::System::Diagnostics::Debug::{
            GetErrorMode, SEM_NOGPFAULTERRORBOX, SetErrorMode, THREAD_ERROR_MODE,
        };
        SetErrorMode(THREAD_ERROR_MODE(GetErrorMode()) | SEM_NOGPFAULTERRORBOX);
    }
}

/// On Linux, also shuts out debuggers, `/proc/PID/mem`, and crash handlers that ignore the limit.
///
/// Call it before the first secret arrives, but after the windows are up: desktop portals, which
/// tell the colour scheme, refuse a first contact from a process that they cannot inspect.
pub fn forbid_inspection() {
    forbid_core_dumps();
    // SAFETY: the call takes plain numbers.
    #[cfg(target_os = "linux")]
    unsafe {
        libc::prctl(libc::PR_SET_DUMPABLE, 0 as libc::c_ulong);
    }
}

/// Returns freed memory to the system, which glibc does only at the end of its heap.
pub fn return_freed_memory() {
    // SAFETY: the call takes a plain number, and locks the heap itself.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::malloc_trim(0);
    }
}

#[cfg(target_os = "linux")]
pub(crate) fn is_root() -> bool {
    // SAFETY: the call has no arguments and cannot fail.
    unsafe { libc::geteuid() == 0 }
}
