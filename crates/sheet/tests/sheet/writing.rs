use purser_sheet::{CsvWriter, Field, Options, read};

use crate::support::A;

fn written(write: impl FnOnce(&mut CsvWriter<&mut Vec<u8>>)) -> String {
    let mut bytes = Vec::new();
    let mut writer = CsvWriter::new(&mut bytes).unwrap();
    write(&mut writer);
    writer.finish().unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn text_never_becomes_a_formula() {
    let text = written(|writer| {
        writer.row(&["=1+1", "+1", "-1", "@SUM(A1)", " =x", "a;=b", "1-1", "a,\"b\""]).unwrap()
    });
    assert_eq!(text, "\u{feff}'=1+1,'+1,'-1,'@SUM(A1),' =x,a;'=b,1-1,\"a,\"\"b\"\"\"\r\n");
}

#[test]
fn only_a_plain_number_keeps_its_minus() {
    let fields = [Field::Number("-12.5"), Field::Number("-1+cmd"), Field::Text("-12.5")];
    assert_eq!(written(|writer| writer.fields(&fields).unwrap()), "\u{feff}-12.5,'-1+cmd,'-12.5\r\n");
}

#[test]
fn what_is_written_is_read_back() {
    for message in ["=1+1", "'=1+1", "'tis", "- a;- b\n@c", "a, \"b\"", "März ✅", "=\"x\""] {
        let text = written(|writer| {
            writer.row(&["address", "amount", "message"]).unwrap();
            writer.row(&[A, "1.125", message]).unwrap();
        });
        let rows = read(text.as_bytes(), &Options::default()).rows;
        assert_eq!((rows[0].luna.get(), rows[0].message.as_str()), (112_500, message));
    }
}
