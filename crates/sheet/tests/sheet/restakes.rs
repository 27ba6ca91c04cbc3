//! The column that says which rows are restaked.

use purser_sheet::{Options, ProblemCode, Sheet, read};

const A: &str = "NQ72 GCPD 9P90 EDCS 0RS5 8VD3 7ELY 8SP2 U6N8";
const B: &str = "NQ95 3GMJ 4S81 0X56 7683 VM1Y JM7L FA11 E8MA";

fn sheet(text: &str, options: &Options) -> Sheet {
    read(text.replace("@a", A).replace("@b", B).as_bytes(), options)
}

fn errors(sheet: &Sheet) -> Vec<(Option<u32>, ProblemCode)> {
    sheet.problems.iter().filter(|it| it.is_error()).map(|it| (it.line, it.code)).collect()
}

fn restaked(text: &str, options: &Options) -> Vec<bool> {
    let sheet = sheet(text, options);
    assert_eq!(sheet.problems, [], "{text}");
    sheet.rows.iter().map(|row| row.restake).collect()
}

#[test]
fn the_column_is_known_by_its_heading_or_its_cells() {
    for text in [
        "address,amount,restake\n@a,5,yes\n@b,6,no",
        "Re-stake?;Adresse;Betrag\nJA;@a;5\n;@b;6",
        "address,Auto restake,amount\n@a,1,5\n@b,0,6",
        "address,amount,Mode\n@a,5,Restake\n@b,6,direct",
        r#"[{"address":"@a","amount":5,"restake":true},{"address":"@b","amount":6,"restake":false}]"#,
    ] {
        assert_eq!(restaked(text, &Options::default()), [true, false], "{text}");
    }
}

#[test]
fn a_cell_goes_before_the_flag_and_the_user_before_the_heading() {
    let all = Options { restake: true, ..Options::default() };
    assert_eq!(restaked("address,amount,restake\n@a,5,\n@b,6,no", &all), [true, false]);
    let named = |columns: &str| Options { columns: columns.parse().unwrap(), ..Options::default() };
    assert_eq!(restaked("@a,5,x\n@b,6,", &named("restake=C")), [true, false]);
    assert_eq!(restaked("address,amount,restake\n@a,5,yes\n@b,6,yes", &named("restake=none")), [false; 2]);
    assert_eq!(restaked("address,amount,restake\n@a,5,yes", &named("address,amount,-")), [false]);
    assert_eq!(restaked("address,amount,message\n@a,5,restake\n@b,6,pay", &Options::default()), [false; 2]);
}

#[test]
fn what_is_not_plain_is_refused() {
    let errors = |text| errors(&sheet(text, &Options::default()));
    assert_eq!(
        errors("address,amount,restake,message\n@a,5,yes?,\n@b,6,yes,May"),
        [(Some(2), ProblemCode::BadRestake), (Some(3), ProblemCode::RestakeMessage)]
    );
    assert_eq!(
        errors("address,amount,restake,restaked\n@a,5,yes,no"),
        [(None, ProblemCode::AmbiguousColumn)]
    );
}
