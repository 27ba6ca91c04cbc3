//! Turns the bytes of a payment list into rows and problems.
