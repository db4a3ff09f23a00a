use std::convert::Infallible;

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{figures::Sample, *};
use crate::{
    catalog::{Term, validate},
    formats::yaml,
    solve::{Method, Monitor},
};

#[test]
fn any_recipe_gives_a_catalog_without_errors_and_its_seed_gives_it_again() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for seed in 0..200 {
        let generator = if seed % 2 == 0 { Generator::Uniform } else { Generator::Layered };
        let mut recipe = Recipe { generator, seed, ..Recipe::default() };
        for parameter in Parameter::ALL {
            *parameter.field(&mut recipe) = random.random_range(*parameter.range().start()..=12);
        }
        let catalog = recipe.generate();
        assert_eq!(validate(&catalog).iter().find(|problem| problem.is_error()), None, "{recipe:?}");
        assert_eq!((catalog.courses.len(), catalog.knowledge.len()), (recipe.courses, recipe.knowledge));
        assert_eq!(catalog, recipe.generate());
        assert_ne!(catalog.courses, Recipe { seed: seed + 1, ..recipe }.generate().courses);
    }
}

/// The fixtures were written by the first release.
#[test]
fn a_seed_gives_the_catalog_that_it_always_has() {
    let small = Recipe {
        courses: 4,
        knowledge: 3,
        taught: 2,
        prerequisites: 1,
        per_term: 1,
        terms: 3,
        requisites: Span { least: 1, most: 2 },
        ..Recipe::default()
    };
    for (generator, seed, released) in [
        (Generator::Layered, 7, include_str!("../../tests/fixtures/generated-layered.yaml")),
        (Generator::Uniform, 8, include_str!("../../tests/fixtures/generated-uniform.yaml")),
    ] {
        assert_eq!(Recipe { generator, seed, ..small }.generate(), yaml::parse(released).unwrap());
    }
}

#[test]
fn layered_courses_build_on_the_basic_half() {
    let catalog = Recipe::default().generate();
    let is_basic = |item| catalog.knowledge.position(item) < Some(200);
    let mut in_one_term = 0;
    for course in catalog.courses.iter() {
        let offered = catalog.program.offered_terms(course);
        in_one_term += usize::from(offered.len() == 1);
        assert!((1.0..=5.0).contains(&course.credits.value()) && (1..=5).contains(&course.teaches.len()));
        assert!(course.requires.len() <= 4 && course.requires.keys().all(is_basic));
        if offered.first() <= Some(Term::new(4)) {
            assert!(course.requires.is_empty() && course.teaches.keys().all(is_basic));
        }
    }
    assert!(in_one_term > 380);
    assert!(catalog.courses.iter().any(|course| !course.teaches.keys().all(is_basic)));
}

#[test]
fn the_grid_is_the_papers() {
    assert_eq!(Preset::Grid.sweep().trial_count(), 124_740);
}

#[test]
fn a_sweep_resumes_with_only_the_trials_that_are_missing() {
    let mut sweep = Preset::Sample.sweep();
    sweep.values = ["8,12", "4", "2", "1", "2", "3"].map(|text| text.parse().unwrap());
    (sweep.methods, sweep.runs, sweep.options.genetic.generations) = (vec![Method::Backtrack, Method::Genetic], 2, 2);
    let run = |earlier| {
        let mut performed = 0;
        let keep = |_: &Record| {
            performed += 1;
            Ok::<_, Infallible>(())
        };
        let Ok(records) = sweep.run(earlier, &Monitor::default(), keep);
        (records, performed)
    };
    let (all, performed) = run(Vec::new());
    assert_eq!((all.len(), performed), (18, 18));
    let (again, performed) = run(all[..11].to_vec());
    assert_eq!((again.len(), performed), (18, 7));
    let untimed = |record: &Record| Record { seconds: 0.0, ..record.clone() };
    assert!(again.iter().all(|record| all.iter().any(|first| untimed(first) == untimed(record))));
}

#[test]
fn values_are_read_and_printed() {
    let reprint = |text: &str| text.parse::<Values>().map(|values| values.to_string());
    assert_eq!(reprint("300..500:10").as_deref(), Ok("300..500:10"));
    assert_eq!(reprint(" 4, 1..3,2").as_deref(), Ok("1..4"));
    assert_eq!(reprint("10,20").as_deref(), Ok("10, 20"));
    for bad in ["", "a", "5..1", "1..9:0", "1,,2", "-1", "1..99999999999"] {
        assert!(reprint(bad).is_err(), "{bad}");
    }
}

#[test]
fn samples_give_quantiles_and_histograms() {
    let sample: Sample = [1.0, 0.0, 0.25, 0.75].into_iter().collect();
    assert_eq!((sample.median(), sample.quantile(1.0), sample.percent_at_most(0.25)), (0.5, 1.0, 50.0));
    assert_eq!(sample.histogram(0.5), [[0.25, 50.0], [0.75, 50.0]]);
    assert_eq!(Sample::default().median(), 0.0);
}
