//! The guard window's commands for cashlinks.
