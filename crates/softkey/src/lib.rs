//! A software FIDO2 security key, for tests only.
