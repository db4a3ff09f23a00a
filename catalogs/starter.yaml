# A small, invented catalog that shows the format. Copy it and make it yours.
#
# Courses teach knowledge, other courses and careers need it, and students forget what they do not use.
# A level runs from 0 (knows nothing) to 1 (full mastery).
format: 1
name: Diploma in Data Analysis
description: An invented two-year diploma, small enough to read in five minutes.

# The rules that hold for every student.
program:
  terms: 4
  seasons: [autumn, spring]            # term 1 is an autumn, term 2 a spring, and so on
  courses_per_term: {min: 1, max: 3}
  credits_per_term: {min: 10, max: 25}
  total_credits: 60                    # at least
  required: [PR101, DA290]
  groups:                              # a choice among courses
    - {name: Presenting results, courses: [CO110, CO210], min_courses: 1}

# Each term without use takes more than the one before: 75% becomes 68%, 61%, then 51%.
# A higher stability means slower forgetting.
decay: {model: accelerating, stability: 2}

knowledge:
  - {id: algebra, name: Algebra, area: Mathematics}
  - {id: statistics, name: Statistics, area: Mathematics}
  - {id: modelling, name: Predictive modelling, area: Mathematics}
  - id: programming
    name: Programming
    area: Computing
    decay: {model: half_life, terms: 6, floor: 0.3}   # a practised skill fades slowly, and never to nothing
  - {id: databases, name: Databases, area: Computing}
  - {id: communication, name: Communication, area: Professional skills}

courses:
  - id: MA101
    name: Mathematics for Data
    description: Functions, vectors and matrices, with examples from real data.
    credits: 10
    offered: [autumn]                  # seasons or term numbers; left out, it runs in every term
    teaches: {algebra: 0.7}            # mastery gained

  - id: PR101
    name: First Steps in Programming
    description: Short programs that read, clean and summarise tables.
    credits: 10
    teaches: {programming: 0.6}

  - id: ST110
    name: Statistics
    description: Sampling, estimation and tests, and how each can mislead.
    credits: 10
    offered: [spring]
    requires: {algebra: 0.5}           # mastery needed on entry, from whichever course
    teaches: {statistics: 0.6}

  - id: CO110
    name: Writing with Numbers
    description: Reports that a manager can act on.
    credits: 5
    teaches: {communication: 0.6}
    excludes: [CO210]                  # never both

  - id: PR120
    name: Databases
    description: Designing tables and querying them in SQL.
    credits: 10
    offered: [spring]
    after: PR101                       # passed in an earlier term
    teaches: {databases: 0.7}
    refreshes: [programming]           # used enough not to fade this term

  - id: CO210
    name: Charts and Dashboards
    description: Choosing, drawing and presenting the right chart.
    credits: 5
    with_or_after: ST110               # in an earlier term or the same one
    teaches: {communication: 0.7}

  - id: ST220
    name: Predictive Models
    description: Regression and classification, and how to test a model honestly.
    credits: 10
    offered: [autumn]
    requires: {algebra: 0.6, statistics: 0.5}
    teaches: {modelling: 0.6, statistics: 0.2}

  - id: ST221
    name: Modelling Lab
    description: The models of the lectures, fitted to messy data.
    credits: 5
    offered: [autumn]
    with: ST220                        # in the same term
    requires: {programming: 0.4}
    teaches: {modelling: 0.2, programming: 0.1}

  - id: PR230
    name: Data Pipelines
    description: Moving data between systems, reliably and on time.
    credits: 10
    offered: [autumn]
    requires: {programming: 0.5, databases: 0.5}
    teaches: {programming: 0.3, databases: 0.2}

  - id: DA290
    name: Final Project
    description: A question from an employer, answered with their data.
    credits: 10
    offered: [4]
    after: PR101 and (ST220 or PR230)
    teaches: {communication: 0.1}
    refreshes: [programming, statistics]

# What a graduate must know at the end of the last term.
objectives:
  - id: analyst
    name: Data analyst
    description: Turns data into advice.
    requires: {statistics: 0.7, modelling: 0.7, communication: 0.6}

  - id: engineer
    name: Data engineer
    description: Builds the systems that store and move data.
    requires: {programming: 0.8, databases: 0.7}
    required: [PR230]                  # on top of the program's

# Where students start. The audit checks every objective for every profile.
profiles:
  - {id: newcomer, name: Newcomer}

  - id: second-term
    name: Joins in the second term
    description: Has one term of mathematics and programming from another college.
    terms_done: 1
    completed: [MA101, PR101]
    mastery: {algebra: 0.7, programming: 0.5}

# Saved plans. "Find a plan" makes them, or write one yourself.
plans:
  - id: analyst-route
    name: Usual route to data analyst
    objective: analyst
    profile: newcomer
    terms:
      - [MA101, PR101]
      - [ST110]
      - [ST220, ST221]
      - [DA290, CO210]
    pinned: [MA101]                    # the solver keeps these in their terms
