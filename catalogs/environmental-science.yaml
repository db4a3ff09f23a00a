# An invented degree, with the kinds of rule that a handbook has. No real institution is described.
# Two majors can be completed. The third cannot, and Audit says why and what to change.
format: 2
name: Environmental Science
description: An invented three-year degree with three majors, a year-long thesis and courses in alternate years.

program:
  name: Bachelor of Environmental Science
  terms: 6
  seasons: [autumn, spring]
  credits_per_term: {min: 20, max: 30}
  total_credits: 180
  count_once: true
  required: [ENV101, ENV102, STA110, ENV201]
  groups:
    - name: One science sequence
      min_groups: 1
      groups:
        - {name: Chemistry, courses: [CHE101, CHE102], min_courses: 2}
        - {name: Physics, courses: [PHY101, PHY102], min_courses: 2}
    - {name: Field experience, tagged: [field], min_credits: 10}
    # A shared group may use courses that also count elsewhere.
    - {name: Writing, tagged: [writing], min_courses: 2, shared: true}
  limits:
    - {name: First-year courses, matching: ["*"], numbers: {min: 100, max: 199}, max_credits: 70}

decay: {model: half_life, terms: 6}

knowledge:
  - {id: ecology, name: Ecology, area: Life}
  - {id: species, name: Species identification, area: Life, decay: {model: half_life, terms: 3}}
  - {id: genetics, name: Population genetics, area: Life}
  - {id: earth, name: Earth systems, area: Earth}
  - {id: hydrology, name: Hydrology, area: Earth}
  - {id: climate, name: Climate science, area: Earth}
  - {id: chemistry, name: Chemistry, area: Earth}
  - {id: statistics, name: Statistics, area: Methods}
  - {id: mapping, name: Mapping and GIS, area: Methods}
  - {id: fieldwork, name: Field methods, area: Methods}
  - {id: policy, name: Environmental policy, area: Society}
  - {id: writing, name: Scientific writing, area: Society}

courses:
  # First year. An introduction takes nobody past its `up_to`, however many of them a student takes.
  - id: ENV101
    name: The Living Planet
    area: Environment
    credits: 10
    offered: [autumn]
    teaches: {ecology: 0.3, earth: 0.3}
    up_to: {ecology: 0.4, earth: 0.4}
    usual_year: 1
  - id: ENV102
    name: People and the Environment
    area: Environment
    tags: [writing]
    credits: 10
    teaches: {policy: 0.3, writing: 0.3}
    up_to: {policy: 0.4}
    usual_year: 1
  - {id: STA110, name: Data and Chance, area: Methods, credits: 10, teaches: {statistics: 0.5}, usual_year: 1, pass_rate: 0.8}
  - id: BIO110
    name: Diversity of Life
    area: Biology
    credits: 10
    offered: [spring]
    teaches: {ecology: 0.3, species: 0.3}
    up_to: {ecology: 0.4}
    usual_year: 1
  - {id: CHE101, name: Chemistry I, area: Earth, credits: 10, offered: [autumn], teaches: {chemistry: 0.4}, usual_year: 1, pass_rate: 0.8}
  - {id: CHE102, name: Chemistry II, area: Earth, credits: 10, offered: [spring], teaches: {chemistry: 0.4}, after: CHE101, usual_year: 1}
  - {id: PHY101, name: Physics of the Earth I, area: Earth, credits: 10, offered: [autumn], teaches: {earth: 0.2}, usual_year: 1}
  - {id: PHY102, name: Physics of the Earth II, area: Earth, credits: 10, offered: [spring], teaches: {earth: 0.2, climate: 0.2}, after: PHY101, usual_year: 1}

  # Second year.
  - id: ENV201
    name: Designing a Study
    area: Methods
    tags: [writing]
    credits: 10
    teaches: {statistics: 0.3, writing: 0.3, fieldwork: 0.2}
    requires: {statistics: 0.35}
    passed: [{min_credits: 40}]
    usual_year: 2
  - id: GEO210
    name: Mapping with GIS
    area: Methods
    aliases: [ENV210]
    credits: 10
    teaches: {mapping: 0.6}
    after: STA110
    usual_year: 2
  - {id: BIO210, name: Populations and Communities, area: Biology, credits: 10, offered: [autumn], teaches: {ecology: 0.35, genetics: 0.3}, requires: {ecology: 0.25}, usual_year: 2}
  - {id: BIO250, name: Field Course in Natural History, area: Biology, tags: [field], credits: 10, offered: [spring], teaches: {species: 0.5, fieldwork: 0.4}, refreshes: [ecology], after: BIO110, usual_year: 2}
  - {id: GEO220, name: Rivers and Groundwater, area: Earth, credits: 10, offered: [autumn], teaches: {hydrology: 0.5, earth: 0.2}, requires: {earth: 0.2}, usual_year: 2}
  - {id: GEO250, name: Field Course in Catchments, area: Earth, tags: [field], credits: 10, offered: [spring], teaches: {hydrology: 0.2, fieldwork: 0.4}, after: GEO220, usual_year: 2}
  - {id: GEO230, name: Weather and Climate, area: Earth, credits: 10, offered: [spring], teaches: {climate: 0.5}, requires: {earth: 0.2}, usual_year: 2}
  - {id: POL220, name: Environmental Law, area: Policy, tags: [writing], credits: 10, offered: [autumn], teaches: {policy: 0.35, writing: 0.2}, after: ENV102, usual_year: 2}

  # Third year. Small courses run in alternate years.
  - {id: BIO310, name: Conservation Biology, area: Biology, aliases: [ENV310], credits: 10, offered: [autumn], teaches: {ecology: 0.3, policy: 0.1}, after: BIO210, usual_year: 3}
  - {id: BIO320, name: Conservation Genetics, area: Biology, credits: 10, offered: [spring], years: odd, teaches: {genetics: 0.5}, refreshes: [statistics], requires: {genetics: 0.2}, usual_year: 3}
  - {id: BIO330, name: Freshwater Ecology, area: Biology, credits: 10, offered: [spring], years: even, teaches: {ecology: 0.2, species: 0.2, hydrology: 0.1}, after: BIO210, usual_year: 2}
  - {id: BIO350, name: Survey Expedition, area: Biology, tags: [field], credits: 10, offered: [spring], teaches: {species: 0.4, fieldwork: 0.3}, after: BIO250, usual_year: 3}
  - {id: BIO399, name: Guided Reading, area: Biology, credits: 10, teaches: {writing: 0.1}, passed: [{min_credits: 120}], note: Needs a supervisor., usual_year: 3}
  - {id: GEO310, name: Water Quality, area: Earth, credits: 10, offered: [autumn], teaches: {hydrology: 0.2, chemistry: 0.3}, requires: {chemistry: 0.4}, after: GEO220, usual_year: 3}
  - {id: GEO320, name: Flood Modelling, area: Earth, credits: 10, offered: [spring], teaches: {hydrology: 0.3, mapping: 0.2}, requires: {statistics: 0.4}, after: GEO220 and ENV210, usual_year: 3}
  - {id: GEO330, name: Climate Change, area: Earth, aliases: [POL330], credits: 10, offered: [autumn], teaches: {climate: 0.4, policy: 0.1}, after: GEO230, usual_year: 3}
  - {id: POL310, name: Impact Assessment, area: Policy, tags: [writing], credits: 10, offered: [spring], teaches: {policy: 0.3, writing: 0.2}, after: POL220, usual_year: 3}
  - {id: POL320, name: Climate Negotiations, area: Policy, credits: 10, offered: [spring], years: odd, teaches: {policy: 0.3, climate: 0.1}, after: POL220, usual_year: 3}
  - id: ENV390
    name: Thesis
    area: Environment
    tags: [writing]
    credits: 20
    lasts: 2
    only_for: [conservation, water]
    teaches: {writing: 0.4, statistics: 0.2}
    after: ENV201
    passed:
      - {min_credits: 110}
      - {name: Second-year courses, matching: ["*"], numbers: {min: 200, max: 299}, min_courses: 3}
    usual_year: 3
  - {id: ENV395, name: Policy Placement, area: Policy, credits: 20, only_for: [climate-policy], teaches: {policy: 0.2, writing: 0.2}, passed: [{min_credits: 110}], usual_year: 3}

  - {id: SEMINAR, name: Research Seminar, area: Environment, credits: 5, repeat: 2, refreshes: [writing], after: ENV101}
  - {id: ELECTIVE, name: Free elective, area: Elsewhere, credits: 10, repeat: 4, placeholder: true}

objectives:
  - id: conservation
    name: Conservation biologist
    description: The major in conservation, and what a survey employer expects on top of it.
    requires: {ecology: 0.6, species: 0.4, statistics: 0.5, fieldwork: 0.4}
    count_once: with_program
    required: [BIO210, ENV390]
    groups:
      - name: Advanced biology
        matching: ["BIO*"]
        numbers: {min: 300, max: 399}
        except: [BIO399]
        min_credits: 30
        within: [{name: field courses, tagged: [field], max_credits: 10}]
  - id: water
    name: Water scientist
    requires: {hydrology: 0.7, chemistry: 0.5, mapping: 0.5}
    count_once: true
    required: [GEO220, ENV390]
    groups:
      - {name: Advanced earth science, matching: ["GEO*"], numbers: {min: 300}, min_credits: 20}
    limits:
      - {name: Electives, courses: [ELECTIVE], max_courses: 3}
  - id: climate-policy
    name: Climate policy adviser
    description: Its electives look sufficient, until the required course is counted only once.
    requires: {policy: 0.7, climate: 0.5, writing: 0.5}
    count_once: true
    required: [POL310, ENV395]
    groups:
      - {name: Advanced policy, matching: ["POL*"], numbers: {min: 300, max: 399}, min_credits: 30}

profiles:
  - {id: full-time, name: Full time}
  - id: part-time
    name: Part time
    terms: 10
    credits_per_term: {min: 10, max: 20}
  - id: transfer
    name: Spring transfer
    description: Joins in spring, with a year of credit from a college.
    terms: 5
    enters: 2
    completed: [ENV101, STA110, CHE101]
    extra_credits: 30
    mastery: {ecology: 0.3, earth: 0.3, statistics: 0.5, chemistry: 0.4}
