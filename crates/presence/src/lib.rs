//! Windows Hello, Touch ID and polkit behind one interface.
