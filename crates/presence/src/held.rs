//! A key that is kept for one run of the program.

use std::{sync::mpsc, thread};

use crate::Key;

/// Keeps a key until it is dropped. On Linux the key lies in the kernel's keyring, out of reach of
/// swap and of a dump of this process; where a sandbox forbids that, and elsewhere, in memory.
///
/// A thread of its own has the key in its thread keyring. A process keyring would be invisible to
/// the threads that were started before it, and `memfd_secret` would keep a laptop from hibernating.
pub struct Held(mpsc::Sender<mpsc::Sender<Key>>);

impl Held {
    pub fn new(key: Key) -> Held {
        let (sender, requests) = mpsc::channel::<mpsc::Sender<Key>>();
        // Without its thread a `Held` is empty, and the password is asked for instead.
        let _ = thread::Builder::new().name("held key".into()).spawn(move || {
            let read = keep(key);
            for reply in requests {
                if let Some(key) = read() {
                    let _ = reply.send(key);
                }
            }
        });
        Held(sender)
    }

    pub fn get(&self) -> Option<Key> {
        let (reply, answer) = mpsc::channel();
        self.0.send(reply).ok()?;
        answer.recv().ok()
    }
}

fn keep(key: Key) -> Box<dyn Fn() -> Option<Key>> {
    #[cfg(target_os = "linux")]
    {
        use linux_keyutils::{KeyRing, KeyRingIdentifier};
        let stored = KeyRing::from_special_id(KeyRingIdentifier::Thread, true)
            .and_then(|ring| ring.add_key("purser", key.as_slice()));
        if let Ok(stored) = stored {
            return Box::new(move || {
                let mut key = Key::default();
                (stored.read(&mut *key).ok()? == key.len()).then_some(key)
            });
        }
    }
    Box::new(move || Some(key.clone()))
}
