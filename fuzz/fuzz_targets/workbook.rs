#![no_main]

libfuzzer_sys::fuzz_target!(init: allow_panics_of_calamine(), |bytes: &[u8]| coursewright::fuzzing::workbook(bytes));

/// The reader catches those and reports a damaged workbook, but libFuzzer would stop at the first.
fn allow_panics_of_calamine() {
    let abort = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| place.file().contains("calamine")) {
            abort(panic);
        }
    }));
}
