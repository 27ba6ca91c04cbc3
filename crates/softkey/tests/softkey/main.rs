//! A whole wallet with the software key in place of the USB port.

use purser_softkey::SoftKey;
use purser_vault::Devices;
use purser_wallet::{Credential, DataFolder, Network, Options, Wallet, backup::SealedBackup, keys::Secret};

#[test]
fn the_key_alone_restores_a_backup_into_an_empty_data_folder() {
    assert!(Devices::new(purser_presence::system(), Box::new(SoftKey::new("1234"))).install());
    let scratch = tempfile::tempdir().unwrap();
    let wallet = |name| {
        let folder = DataFolder::open(Some(&scratch.path().join(name))).unwrap();
        Wallet::open(folder, Options { network: Network::Practice, ..Options::default() }).unwrap()
    };
    let key = |pin: &str| Credential::SecurityKey { pin: Some(pin.to_owned().into()) };
    let (secret, file) = (Secret::generate(), scratch.path().join("backup"));

    let here = wallet("here");
    let account = here.create_vault("soon forgotten", &secret).unwrap();
    here.set_lock_after(77).unwrap();
    here.open_vault(&Credential::password("soon forgotten"))
        .unwrap()
        .add_security_key("Key", Some("1234"))
        .unwrap();
    here.open_vault(&key("1234")).unwrap().write_backup(&file).unwrap();

    let (elsewhere, backup) = (wallet("elsewhere"), SealedBackup::read(&file).unwrap());
    assert_eq!(elsewhere.restore(&backup, &key("0000")).unwrap_err().code, "security_key_wrong_pin");
    assert_eq!(elsewhere.has_vault(), Ok(false));
    assert_eq!(elsewhere.restore(&backup, &key("1234")).unwrap().accounts, [account]);
    assert_eq!(elsewhere.lock_after(), Ok(77));
    elsewhere.open_vault(&key("1234")).unwrap().change_password("a new password").unwrap();
    let vault = elsewhere.open_vault(&Credential::password("a new password")).unwrap();
    assert_eq!(vault.words(account).unwrap(), secret.words());
}
