//! The wallet window's commands for cashlinks.
