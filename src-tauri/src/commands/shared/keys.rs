//! Both windows' commands for keys.
