# An invented school of computing: no real institution, course or student is described here.
#
# Five of its eight careers are open to every student. The other three show what an audit finds:
#   Robotics engineer  Mechanics is taught in year 1 and has faded by the time that Autonomous Robots needs it.
#   Security analyst   Network Security runs only in spring, too late for the course that follows it.
#   Data scientist     The transfer student lacks Probability, and cannot take it before Machine Learning.
# One small change mends each. starter.yaml explains the format.
# The pass rates are invented too. Only the simulation reads them, and a course without one is always passed.
format: 2
name: School of Computing
description: An invented three-year bachelor's degree of 180 ECTS credits, with a common core and eight careers.

program:
  terms: 6
  seasons: [autumn, spring]
  courses_per_term: {min: 4, max: 7}
  credits_per_term: {min: 30, max: 33}   # 30 is a full semester; one short course more is allowed
  term_rules:
    6: {courses_per_term: {min: 3, max: 5}}   # the thesis takes much of the last semester
  total_credits: 180
  count_once: true   # a required course does not also count in a group
  required: [CS101, CS102, CS103, MA101, MA102, HU101, CS110, CS120, MA110, MA120,
             CS201, CS220, CS230, CS240, CS250, HU301, PR390]
  groups:
    - {name: Practical experience, courses: [PR301, PR302], min_courses: 1}
    - {name: Humanities and business, matching: ["HU*", "BU*"], min_credits: 3}

# Unused, 75% becomes 68%, 61%, 51%, 39% and then 22%. Practised skills have slower curves of their own.
decay: {model: accelerating, stability: 2}

knowledge:
  - {id: logic, name: Logic and proof, area: Mathematics}
  - {id: discrete, name: Discrete structures, area: Mathematics}
  - {id: calculus, name: Calculus, area: Mathematics}
  - {id: linear-algebra, name: Linear algebra, area: Mathematics}
  - {id: probability, name: Probability, area: Mathematics}
  - {id: statistics, name: Statistics, area: Mathematics}
  - {id: optimisation, name: Optimisation, area: Mathematics}
  - {id: numerics, name: Numerical methods, area: Mathematics}
  - {id: number-theory, name: Number theory, area: Mathematics}

  - id: programming
    name: Programming
    area: Programming
    decay: {model: half_life, terms: 8, floor: 0.3}
  - {id: object-design, name: Object-oriented design, area: Programming}
  - {id: functional, name: Functional programming, area: Programming}
  - {id: systems-programming, name: Systems programming, area: Programming}
  - {id: concurrency, name: Concurrency, area: Programming}
  - id: tools
    name: Developer tools
    area: Programming
    decay: {model: half_life, terms: 8, floor: 0.3}

  - {id: data-structures, name: Data structures, area: Theory}
  - {id: algorithms, name: Algorithms, area: Theory}
  - {id: computability, name: Automata and computability, area: Theory}
  - {id: compilers, name: Compilers, area: Theory}
  - {id: verification, name: Formal verification, area: Theory}

  - {id: requirements, name: Requirements, area: Software engineering}
  - {id: software-architecture, name: Software architecture, area: Software engineering}
  - {id: testing, name: Testing, area: Software engineering}
  - {id: delivery, name: Continuous delivery, area: Software engineering}
  - {id: maintenance, name: Code maintenance, area: Software engineering}

  - {id: digital-logic, name: Digital logic, area: Systems}
  - {id: computer-architecture, name: Computer architecture, area: Systems}
  - {id: operating-systems, name: Operating systems, area: Systems}
  - {id: networks, name: Networks, area: Systems}
  - {id: distributed, name: Distributed systems, area: Systems}
  - {id: cloud, name: Cloud platforms, area: Systems}
  - {id: reliability, name: Reliability engineering, area: Systems}
  - {id: performance, name: Performance tuning, area: Systems}

  - {id: databases, name: Databases, area: Data and AI}
  - {id: data-wrangling, name: Data preparation, area: Data and AI}
  - {id: pipelines, name: Data pipelines, area: Data and AI}
  - {id: visualisation, name: Data visualisation, area: Data and AI}
  - {id: search, name: Search and planning, area: Data and AI}
  - {id: machine-learning, name: Machine learning, area: Data and AI}
  - {id: deep-learning, name: Deep learning, area: Data and AI}
  - {id: language-processing, name: Language processing, area: Data and AI}
  - {id: vision, name: Computer vision, area: Data and AI}

  - {id: security, name: Security principles, area: Security}
  - {id: cryptography, name: Cryptography, area: Security}
  - {id: network-defence, name: Network defence, area: Security}
  - {id: secure-coding, name: Secure coding, area: Security}
  - {id: penetration-testing, name: Penetration testing, area: Security}
  - {id: forensics, name: Digital forensics, area: Security}

  - {id: front-end, name: Front-end development, area: Web and design}
  - {id: back-end, name: Back-end development, area: Web and design}
  - {id: mobile, name: Mobile development, area: Web and design}
  - {id: interaction, name: Interaction design, area: Web and design}
  - {id: user-research, name: User research, area: Web and design}
  - {id: visual-design, name: Visual design, area: Web and design}
  - {id: accessibility, name: Accessibility, area: Web and design}

  - {id: rendering, name: Rendering, area: Graphics and games}
  - {id: animation, name: Animation, area: Graphics and games}
  - {id: game-design, name: Game design, area: Graphics and games}
  - {id: game-engines, name: Game engines, area: Graphics and games}

  - {id: mechanics, name: Mechanics, area: Robotics}
  - {id: electronics, name: Electronics, area: Robotics}
  - {id: signals, name: Signal processing, area: Robotics}
  - {id: control, name: Control, area: Robotics}
  - {id: embedded, name: Embedded systems, area: Robotics}
  - {id: robot-motion, name: Robot motion, area: Robotics}

  - id: communication
    name: Communication
    area: Professional skills
    decay: {model: table, losses: [0.02, 0.03, 0.05]}
  - id: teamwork
    name: Teamwork
    area: Professional skills
    decay: {model: table, losses: [0.02, 0.03, 0.05]}
  - {id: project-management, name: Project management, area: Professional skills}
  - id: ethics
    name: Ethics and law
    area: Professional skills
    decay: {model: none}
  - {id: business, name: Business sense, area: Professional skills}
  - {id: research, name: Research methods, area: Professional skills}

courses:
  # First semester: the common core

  - id: CS101
    name: Introduction to Programming
    description: Variables, loops and functions, learned by writing a small program every week.
    area: Foundations
    credits: 6
    usual_year: 1
    offered: [autumn]
    teaches: {programming: 0.5}
    pass_rate: 0.9

  - id: CS102
    name: How Computers Work
    description: From gates and binary numbers to a working processor and the internet.
    area: Foundations
    credits: 6
    usual_year: 1
    offered: [autumn]
    teaches: {digital-logic: 0.6, computer-architecture: 0.2, networks: 0.1}
    pass_rate: 0.97

  - id: CS103
    name: The Developer's Toolbox
    description: The shell, version control, editors and debuggers.
    area: Foundations
    credits: 3
    usual_year: 1
    offered: [autumn]
    with_or_after: CS101
    teaches: {tools: 0.6}

  - id: MA101
    name: Discrete Mathematics
    description: Sets, relations, graphs and counting, and how to write a proof.
    area: Foundations
    credits: 6
    usual_year: 1
    offered: [autumn]
    teaches: {logic: 0.6, discrete: 0.6}
    pass_rate: 0.88

  - id: MA102
    name: Calculus
    description: Derivatives, integrals and series of one variable.
    area: Foundations
    credits: 6
    usual_year: 1
    offered: [autumn]
    teaches: {calculus: 0.7}
    pass_rate: 0.85

  - id: HU101
    name: Academic Skills
    description: Reading, note-taking, citing sources and speaking to a group.
    area: Foundations
    credits: 3
    usual_year: 1
    offered: [autumn]
    teaches: {communication: 0.3, research: 0.2}

  # Second semester: the common core

  - id: CS110
    name: Object-Oriented Programming
    description: Classes, interfaces, collections and unit tests, in a program that grows all semester.
    area: Foundations
    credits: 6
    usual_year: 1
    requires: {programming: 0.4}
    teaches: {programming: 0.25, object-design: 0.6, data-structures: 0.3, testing: 0.2}
    refreshes: [tools]
    pass_rate: 0.92

  - id: CS120
    name: Computer Architecture
    description: Instruction sets, pipelines and caches, with assembly and C.
    area: Foundations
    credits: 6
    usual_year: 1
    offered: [spring]
    after: CS101
    requires: {digital-logic: 0.5}
    teaches: {computer-architecture: 0.55, systems-programming: 0.3}
    refreshes: [digital-logic]
    pass_rate: 0.94

  - id: MA110
    name: Linear Algebra
    description: Vector spaces, matrices, eigenvalues and least squares.
    area: Foundations
    credits: 6
    usual_year: 1
    offered: [spring]
    requires: {logic: 0.4}
    teaches: {linear-algebra: 0.75}
    refreshes: [logic]
    pass_rate: 0.9

  - id: MA120
    name: Probability
    description: Random variables, common distributions and the laws of large numbers.
    area: Foundations
    credits: 6
    usual_year: 1
    offered: [spring]
    requires: {calculus: 0.4, discrete: 0.3}
    teaches: {probability: 0.7, statistics: 0.2}
    refreshes: [calculus]
    pass_rate: 0.86

  # Second and third year: the common core

  - id: CS201
    name: Algorithms and Data Structures
    description: Sorting, trees, hashing and graphs, with their costs.
    area: Foundations
    credits: 6
    usual_year: 2
    after: CS110
    requires: {programming: 0.55, discrete: 0.35}
    teaches: {algorithms: 0.6, data-structures: 0.5}
    refreshes: [programming, discrete, logic]
    pass_rate: 0.88

  - id: CS220
    name: Operating Systems
    description: Processes, memory and file systems, by extending a teaching kernel.
    area: Foundations
    credits: 6
    usual_year: 2
    offered: [autumn]
    after: CS120
    requires: {computer-architecture: 0.5}
    teaches: {operating-systems: 0.7, concurrency: 0.35, systems-programming: 0.25}
    refreshes: [computer-architecture]
    pass_rate: 0.92

  - id: CS230
    name: Databases
    description: Relational design, SQL, indexes and transactions.
    area: Foundations
    credits: 6
    usual_year: 2
    after: CS110 and MA101
    teaches: {databases: 0.7, data-wrangling: 0.15}
    pass_rate: 0.96

  - id: CS240
    name: Computer Networks
    description: The layers of the internet, from frames to sockets.
    area: Foundations
    credits: 6
    usual_year: 2
    offered: [spring]
    after: CS220
    requires: {operating-systems: 0.45}
    teaches: {networks: 0.65}
    refreshes: [operating-systems]
    pass_rate: 0.96

  - id: CS250
    name: Software Engineering
    description: A team takes a product from interviews to its first release.
    area: Foundations
    credits: 6
    usual_year: 2
    offered: [spring]
    after: CS110 and (CS201 or CS230)
    requires: {object-design: 0.35}
    teaches: {requirements: 0.45, testing: 0.3, software-architecture: 0.25, teamwork: 0.35}
    refreshes: [object-design, programming, tools]
    pass_rate: 0.98

  - id: HU301
    name: Computing, Ethics and Law
    description: Privacy, liability, bias and intellectual property, through real cases.
    area: Foundations
    credits: 3
    usual_year: 3
    offered: [5, 6]
    after: HU101
    teaches: {ethics: 0.7, communication: 0.1}

  # Projects

  - id: PR301
    name: Team Project
    description: Six students build a product for an outside client.
    area: Projects
    credits: 6
    usual_year: 3
    seats: 70
    offered: [5]
    after: CS250
    excludes: [PR302]
    teaches: {teamwork: 0.35, project-management: 0.4, requirements: 0.15}
    refreshes: [programming, tools, testing]

  - id: PR302
    name: Industry Placement
    description: Two days a week in a company, with a reflective report.
    area: Projects
    credits: 6
    usual_year: 3
    seats: 20
    offered: [5]
    after: CS250
    teaches: {teamwork: 0.3, business: 0.35, communication: 0.15}
    refreshes: [programming, tools]

  - id: PR310
    name: Research Seminar
    description: Reading, presenting and reviewing recent papers.
    area: Projects
    credits: 3
    usual_year: 3
    offered: [5]
    after: HU101 and CS201
    teaches: {research: 0.45, communication: 0.15}

  - id: PR390
    name: Bachelor's Thesis
    description: An independent piece of work, written up and defended.
    area: Projects
    credits: 12
    usual_year: 3
    offered: [6]
    after: PR301 or PR302
    passed: [{min_credits: 135}]
    teaches: {research: 0.35, communication: 0.25, project-management: 0.15}
    refreshes: [programming]
    pass_rate: 0.97

  # Mathematics and theory

  - id: MA210
    name: Statistical Inference
    description: Estimation, tests and regression.
    area: Mathematics and theory
    credits: 6
    usual_year: 2
    offered: [autumn]
    requires: {probability: 0.5}
    teaches: {statistics: 0.55}
    refreshes: [probability]
    pass_rate: 0.9

  - id: MA220
    name: Numerical Methods
    description: Floating point, linear systems and interpolation.
    area: Mathematics and theory
    credits: 6
    usual_year: 2
    offered: [autumn]
    requires: {linear-algebra: 0.5, programming: 0.5}
    teaches: {numerics: 0.65, linear-algebra: 0.15}
    pass_rate: 0.9

  - id: MA230
    name: Optimisation
    description: Linear, integer and convex programs, and how to model with them.
    area: Mathematics and theory
    credits: 6
    usual_year: 2
    offered: [spring]
    after: CS201
    requires: {linear-algebra: 0.5}
    teaches: {optimisation: 0.7}
    refreshes: [linear-algebra]

  - id: MA240
    name: Number Theory
    description: Primes, congruences and finite fields.
    area: Mathematics and theory
    credits: 3
    usual_year: 2
    offered: [autumn]
    after: MA110
    requires: {logic: 0.45}
    teaches: {number-theory: 0.65}
    refreshes: [logic]

  - id: MA250
    name: Graph Theory
    description: Colourings, matchings, flows and planarity.
    area: Mathematics and theory
    credits: 3
    usual_year: 2
    offered: [spring]
    after: CS201
    requires: {discrete: 0.35}
    teaches: {discrete: 0.25, algorithms: 0.1}
    refreshes: [logic]

  - id: MA310
    name: Bayesian Data Analysis
    description: Priors, hierarchical models and sampling.
    area: Mathematics and theory
    credits: 6
    usual_year: 3
    offered: [autumn]
    after: MA210
    requires: {statistics: 0.45}
    teaches: {statistics: 0.25, probability: 0.15}

  - id: MA320
    name: Experiments and Causality
    description: A/B tests, confounding and what data cannot show.
    area: Mathematics and theory
    credits: 3
    usual_year: 3
    offered: [spring]
    after: MA210
    requires: {statistics: 0.4}
    teaches: {statistics: 0.2, research: 0.15}

  - id: TH210
    name: Automata and Computability
    description: Regular languages, grammars, Turing machines and undecidability.
    area: Mathematics and theory
    credits: 6
    usual_year: 2
    offered: [autumn]
    after: CS110
    requires: {logic: 0.45}
    teaches: {computability: 0.7, logic: 0.15}
    refreshes: [discrete]
    pass_rate: 0.85

  - id: TH220
    name: Functional Programming
    description: Pure functions, algebraic types and recursion.
    area: Mathematics and theory
    credits: 6
    usual_year: 2
    offered: [autumn]
    after: CS110
    requires: {programming: 0.55}
    teaches: {functional: 0.7, programming: 0.1}
    pass_rate: 0.93

  - id: TH310
    name: Advanced Algorithms
    description: Dynamic programming, approximation and randomised methods.
    area: Mathematics and theory
    credits: 6
    usual_year: 3
    offered: [autumn]
    after: CS201
    requires: {algorithms: 0.45}
    teaches: {algorithms: 0.3, optimisation: 0.15}
    refreshes: [data-structures]
    pass_rate: 0.92

  - id: TH320
    name: Compiler Construction
    description: A compiler for a small language, from parser to machine code.
    area: Mathematics and theory
    credits: 6
    usual_year: 3
    offered: [spring]
    after: CS201 and (TH210 or TH220)
    requires: {computability: 0.4}
    teaches: {compilers: 0.7, programming: 0.1}
    refreshes: [computability, data-structures]
    pass_rate: 0.88

  - id: TH330
    name: Program Verification
    description: Invariants, model checking and proof assistants.
    area: Mathematics and theory
    credits: 6
    usual_year: 3
    offered: [autumn]
    after: CS201 and (TH210 or TH220)
    requires: {logic: 0.35}
    teaches: {verification: 0.7, logic: 0.15}

  - id: TH340
    name: Quantum Computing
    description: Qubits, circuits and the first quantum algorithms.
    area: Mathematics and theory
    credits: 3
    usual_year: 3
    offered: [spring]
    after: CS201
    requires: {linear-algebra: 0.5}
    teaches: {algorithms: 0.1, linear-algebra: 0.1}

  # Software engineering

  - id: SE210
    name: Design Patterns
    description: Recurring designs, and when to leave them alone.
    area: Software engineering
    credits: 3
    usual_year: 2
    offered: [autumn]
    requires: {object-design: 0.5}
    teaches: {object-design: 0.3, software-architecture: 0.15}
    refreshes: [programming]

  - id: SE220
    name: Software Testing
    description: Test design, property tests, fuzzing and coverage.
    area: Software engineering
    credits: 6
    usual_year: 2
    offered: [spring]
    after: CS201
    requires: {testing: 0.1}
    teaches: {testing: 0.45}
    refreshes: [programming, tools]

  - id: SE230
    name: Agile Teams
    description: Planning, estimating and reviewing work in short cycles.
    area: Software engineering
    credits: 3
    usual_year: 2
    with_or_after: CS250
    teaches: {teamwork: 0.25, project-management: 0.3}

  - id: SE240
    name: Concurrent Programming
    description: Threads, locks, channels and the bugs that come with them.
    area: Software engineering
    credits: 6
    usual_year: 2
    offered: [spring]
    after: CS220
    requires: {concurrency: 0.25}
    teaches: {concurrency: 0.45, programming: 0.1}
    pass_rate: 0.95

  - id: SE310
    name: Software Architecture
    description: Structuring large systems, and recording why.
    area: Software engineering
    credits: 6
    usual_year: 3
    offered: [autumn]
    after: CS250
    requires: {object-design: 0.4}
    teaches: {software-architecture: 0.55, object-design: 0.15}
    refreshes: [requirements]

  - id: SE320
    name: Continuous Delivery
    description: Build pipelines, containers and safe releases.
    area: Software engineering
    credits: 3
    usual_year: 3
    offered: [autumn]
    after: CS250
    requires: {tools: 0.4, testing: 0.25}
    teaches: {delivery: 0.65, tools: 0.15}
    refreshes: [testing]

  - id: SE330
    name: Working with Legacy Code
    description: Reading, testing and reshaping a large program that others wrote.
    area: Software engineering
    credits: 6
    usual_year: 3
    offered: [6]
    after: CS250
    requires: {testing: 0.3}
    teaches: {maintenance: 0.7, testing: 0.15}
    refreshes: [object-design, software-architecture, programming]

  - id: SE340
    name: Requirements Engineering
    description: Finding out what people need, and writing it down.
    area: Software engineering
    credits: 3
    usual_year: 3
    offered: [autumn]
    requires: {requirements: 0.35}
    teaches: {requirements: 0.35, communication: 0.1}

  - id: SE350
    name: Open-Source Contribution
    description: A reviewed change to a public project.
    area: Software engineering
    credits: 3
    usual_year: 3
    offered: [5, 6]
    after: CS250
    requires: {tools: 0.4}
    teaches: {maintenance: 0.25, tools: 0.15, teamwork: 0.1}
    refreshes: [programming]

  # Systems and cloud

  - id: SY210
    name: Systems Programming
    description: Memory, system calls and libraries, in C and Rust.
    area: Systems
    credits: 6
    usual_year: 2
    offered: [autumn]
    after: CS120
    requires: {systems-programming: 0.25}
    teaches: {systems-programming: 0.4, performance: 0.15}
    refreshes: [programming]

  - id: SY220
    name: Linux Administration
    description: Users, services, logs and scripts.
    area: Systems
    credits: 3
    usual_year: 2
    offered: [spring]
    after: CS220
    requires: {tools: 0.35}
    teaches: {operating-systems: 0.15, tools: 0.15, reliability: 0.15}

  - id: SY310
    name: Distributed Systems
    description: Clocks, replication, consensus and failure.
    area: Systems
    credits: 6
    usual_year: 3
    offered: [autumn]
    after: CS240
    requires: {networks: 0.55}
    teaches: {distributed: 0.7, concurrency: 0.15}
    refreshes: [networks]

  - id: SY320
    name: Cloud Computing
    description: Virtual machines, orchestration and paying for what you use.
    area: Systems
    credits: 6
    usual_year: 3
    with_or_after: SY310
    requires: {networks: 0.45}
    teaches: {cloud: 0.7}
    refreshes: [operating-systems, networks]

  - id: SY330
    name: Site Reliability Engineering
    description: Service levels, monitoring and learning from incidents.
    area: Systems
    credits: 6
    usual_year: 3
    offered: [6]
    after: SY310
    requires: {distributed: 0.5}
    teaches: {reliability: 0.65, performance: 0.15}
    refreshes: [distributed, cloud, delivery]

  - id: SY340
    name: High-Performance Computing
    description: Profiling, vector units, graphics processors and clusters.
    area: Systems
    credits: 6
    usual_year: 3
    offered: [autumn]
    after: SE240 or (SY210 and CS240)
    requires: {concurrency: 0.4}
    teaches: {performance: 0.6, concurrency: 0.2}
    refreshes: [computer-architecture]

  - id: SY350
    name: Wireless Networks
    description: Radio links, Wi-Fi and mobile networks.
    area: Systems
    credits: 3
    usual_year: 3
    offered: [autumn]
    requires: {networks: 0.55}
    teaches: {networks: 0.2}

  - id: SY360
    name: Database Internals
    description: Storage engines, query planners and recovery.
    area: Systems
    credits: 6
    usual_year: 3
    offered: [autumn]
    after: CS230 and CS220
    requires: {databases: 0.45}
    teaches: {databases: 0.25, performance: 0.2}
    refreshes: [data-structures]

  # Data and artificial intelligence

  - id: DA110
    name: Data Literacy
    description: Asking questions of a table, and doubting the answers.
    area: Data and AI
    credits: 3
    usual_year: 1
    offered: [spring]
    after: CS101
    teaches: {data-wrangling: 0.3, visualisation: 0.2}

  - id: DA210
    name: Data Wrangling
    description: Cleaning, joining and reshaping data from many sources.
    area: Data and AI
    credits: 3
    usual_year: 2
    offered: [autumn]
    after: CS110
    requires: {programming: 0.55}
    teaches: {data-wrangling: 0.5}
    refreshes: [programming]

  - id: DA220
    name: Data Visualisation
    description: Perception, chart design and interactive graphics.
    area: Data and AI
    credits: 3
    usual_year: 2
    after: DA110 or DA210 or CS230
    teaches: {visualisation: 0.6, communication: 0.1}
    refreshes: [data-wrangling]

  - id: DA230
    name: Artificial Intelligence
    description: Search, games, constraints and planning.
    area: Data and AI
    credits: 6
    usual_year: 2
    offered: [spring]
    requires: {algorithms: 0.45}
    teaches: {search: 0.7}
    refreshes: [algorithms, logic]

  - id: DA240
    name: Machine Learning
    description: Regression, classification and clustering, and how to evaluate them.
    area: Data and AI
    credits: 6
    usual_year: 2
    seats: 30
    offered: [spring]
    requires: {linear-algebra: 0.5, probability: 0.5}
    teaches: {machine-learning: 0.6, statistics: 0.1}
    refreshes: [linear-algebra, probability]

  - id: DA310
    name: Data Science in Practice
    description: One real data set, from a vague question to a defended answer.
    area: Data and AI
    credits: 6
    usual_year: 3
    seats: 15
    offered: [5, 6]
    after: DA240
    requires: {machine-learning: 0.45}
    teaches: {machine-learning: 0.2, data-wrangling: 0.25, statistics: 0.1, communication: 0.1}
    refreshes: [visualisation]

  - id: DA320
    name: Deep Learning
    description: Training neural networks for images and text.
    area: Data and AI
    credits: 6
    usual_year: 3
    offered: [autumn]
    requires: {machine-learning: 0.5, linear-algebra: 0.45}
    teaches: {deep-learning: 0.7, machine-learning: 0.15}
    refreshes: [linear-algebra]

  - id: DA330
    name: Natural Language Processing
    description: From tokens to language models.
    area: Data and AI
    credits: 6
    usual_year: 3
    offered: [6]
    requires: {deep-learning: 0.5}
    teaches: {language-processing: 0.7, deep-learning: 0.15}
    refreshes: [machine-learning]

  - id: DA340
    name: Computer Vision
    description: Cameras, features, recognition and depth.
    area: Data and AI
    credits: 6
    usual_year: 3
    offered: [6]
    after: DA320 or RO230
    requires: {linear-algebra: 0.45}
    teaches: {vision: 0.7, deep-learning: 0.1}
    refreshes: [linear-algebra]

  - id: DA350
    name: Data Engineering
    description: Warehouses, batch jobs and streams.
    area: Data and AI
    credits: 6
    usual_year: 3
    offered: [autumn]
    after: CS230
    requires: {databases: 0.45}
    teaches: {pipelines: 0.7, databases: 0.15, data-wrangling: 0.15}

  - id: DA360
    name: Information Retrieval
    description: Indexes, ranking and recommendation.
    area: Data and AI
    credits: 3
    usual_year: 3
    offered: [spring]
    after: CS201 and CS230
    requires: {data-structures: 0.4}
    teaches: {language-processing: 0.25, algorithms: 0.1}

  - id: DA370
    name: Responsible AI
    description: Measuring fairness, explaining models and auditing them.
    area: Data and AI
    credits: 3
    usual_year: 3
    offered: [5, 6]
    after: DA230 or DA240
    teaches: {ethics: 0.2}
    refreshes: [machine-learning]

  # Security

  - id: SC210
    name: Foundations of Security
    description: Threats, access control and the human factor.
    area: Security
    credits: 6
    usual_year: 2
    offered: [autumn]
    after: CS110 and CS120
    teaches: {security: 0.65, secure-coding: 0.2}

  - id: SC220
    name: Cryptography
    description: Ciphers, signatures and protocols, and how they are misused.
    area: Security
    credits: 6
    usual_year: 2
    offered: [spring]
    after: SC210 or MA240
    requires: {discrete: 0.35}
    teaches: {cryptography: 0.7, number-theory: 0.15}
    refreshes: [security]
    pass_rate: 0.9

  - id: SC230
    name: Secure Programming
    description: Injection, memory errors and how to rule them out.
    area: Security
    credits: 3
    usual_year: 2
    offered: [spring]
    requires: {security: 0.45}
    teaches: {secure-coding: 0.5}
    refreshes: [programming, security]

  # Spring only, like Computer Networks before it. This is what stops the security analyst.
  - id: SC310
    name: Network Security
    description: Firewalls, intrusion detection and secure protocols.
    area: Security
    credits: 6
    usual_year: 3
    offered: [spring]
    after: CS240
    requires: {security: 0.35}
    teaches: {network-defence: 0.7, security: 0.15}
    refreshes: [networks]

  - id: SC320
    name: Penetration Testing
    description: Finding and reporting weaknesses in a practice network.
    area: Security
    credits: 6
    usual_year: 3
    offered: [6]
    after: SC310
    note: Students sign the laboratory's code of conduct.
    teaches: {penetration-testing: 0.7, security: 0.1}
    refreshes: [network-defence, networks]

  - id: SC330
    name: Digital Forensics
    description: Recovering evidence from disks, memory and logs.
    area: Security
    credits: 6
    usual_year: 3
    offered: [autumn]
    requires: {operating-systems: 0.45, security: 0.4}
    teaches: {forensics: 0.7}
    refreshes: [operating-systems, security]

  - id: SC340
    name: Privacy Engineering
    description: Collecting less, anonymising and honouring consent.
    area: Security
    credits: 3
    usual_year: 3
    offered: [autumn]
    after: CS230
    requires: {security: 0.4}
    teaches: {security: 0.15, ethics: 0.15}

  # Web and mobile

  - id: WB110
    name: Web Fundamentals
    description: HTML, CSS and JavaScript.
    area: Web and mobile
    credits: 6
    usual_year: 1
    offered: [spring]
    requires: {programming: 0.4}
    teaches: {front-end: 0.45, accessibility: 0.15}
    refreshes: [programming]

  - id: WB210
    name: Front-End Engineering
    description: Components, state and testing in the browser.
    area: Web and mobile
    credits: 6
    usual_year: 2
    offered: [autumn]
    requires: {front-end: 0.35}
    teaches: {front-end: 0.4, testing: 0.1}
    refreshes: [programming]

  - id: WB220
    name: Server-Side Development
    description: Web services, sessions and storage.
    area: Web and mobile
    credits: 6
    usual_year: 2
    offered: [spring]
    requires: {databases: 0.5}
    teaches: {back-end: 0.65, secure-coding: 0.15}
    refreshes: [databases, programming]

  - id: WB310
    name: Mobile Applications
    description: Apps that work offline, on small screens and on a battery.
    area: Web and mobile
    credits: 6
    usual_year: 3
    offered: [autumn]
    after: CS250
    requires: {object-design: 0.35}
    teaches: {mobile: 0.7, interaction: 0.1}
    refreshes: [programming, front-end]

  - id: WB320
    name: API Design
    description: Interfaces that others can use and that you can change.
    area: Web and mobile
    credits: 3
    usual_year: 3
    offered: [autumn]
    requires: {back-end: 0.5}
    teaches: {back-end: 0.2, software-architecture: 0.15}

  - id: WB330
    name: Full-Stack Studio
    description: A web product, built, deployed and kept running.
    area: Web and mobile
    credits: 6
    usual_year: 3
    seats: 24
    offered: [6]
    requires: {front-end: 0.45, back-end: 0.45}
    teaches: {front-end: 0.2, back-end: 0.2, delivery: 0.2}
    refreshes: [databases, accessibility]

  # Interaction design

  - id: UX110
    name: Visual Design
    description: Type, colour and layout.
    area: Design
    credits: 3
    usual_year: 1
    offered: [spring]
    after: HU101
    teaches: {visual-design: 0.55}

  - id: UX120
    name: Psychology for Designers
    description: Attention, memory and error.
    area: Design
    credits: 3
    usual_year: 1
    offered: [spring]
    after: HU101
    teaches: {user-research: 0.2, interaction: 0.15}

  - id: UX210
    name: Human-Computer Interaction
    description: Sketching, prototyping and testing interfaces.
    area: Design
    credits: 6
    usual_year: 2
    offered: [autumn]
    after: CS110
    teaches: {interaction: 0.55, user-research: 0.2}
    refreshes: [visual-design]

  - id: UX220
    name: User Research
    description: Interviews, field studies and usability tests.
    area: Design
    credits: 6
    usual_year: 2
    offered: [spring]
    requires: {interaction: 0.4}
    teaches: {user-research: 0.5, communication: 0.1}
    refreshes: [interaction]

  - id: UX230
    name: Accessible Design
    description: Products that work with screen readers, switches and tired eyes.
    area: Design
    credits: 3
    usual_year: 2
    after: UX210 or (WB110 and CS110)
    teaches: {accessibility: 0.6}
    refreshes: [interaction, front-end]

  - id: UX310
    name: Design Systems
    description: Shared components and the rules that keep them coherent.
    area: Design
    credits: 3
    usual_year: 3
    offered: [autumn]
    requires: {interaction: 0.4}
    teaches: {visual-design: 0.35, front-end: 0.1}
    refreshes: [interaction]

  - id: UX320
    name: Interaction Design Studio
    description: A portfolio piece, with a critique every week.
    area: Design
    credits: 6
    usual_year: 3
    offered: [6]
    requires: {interaction: 0.45, user-research: 0.4}
    teaches: {interaction: 0.3, user-research: 0.15, visual-design: 0.15}
    refreshes: [accessibility]

  # Graphics and games

  - id: GG110
    name: Game Design
    description: Rules, feedback and playtesting, on paper first.
    area: Graphics and games
    credits: 3
    usual_year: 1
    offered: [spring]
    after: HU101
    teaches: {game-design: 0.55}

  - id: GG210
    name: Computer Graphics
    description: Transformations, lighting and the graphics pipeline.
    area: Graphics and games
    credits: 6
    usual_year: 2
    offered: [autumn]
    requires: {linear-algebra: 0.55, programming: 0.55}
    teaches: {rendering: 0.55}
    refreshes: [linear-algebra, programming]
    pass_rate: 0.92

  - id: GG220
    name: Animation and Simulation
    description: Skeletons, particles and collisions.
    area: Graphics and games
    credits: 6
    usual_year: 2
    offered: [spring]
    requires: {rendering: 0.4}
    teaches: {animation: 0.7, numerics: 0.15}
    refreshes: [linear-algebra, rendering]

  - id: GG310
    name: Game Engines
    description: Scene graphs, assets and the frame budget.
    area: Graphics and games
    credits: 6
    usual_year: 3
    offered: [autumn]
    after: CS201
    requires: {rendering: 0.4}
    teaches: {game-engines: 0.65, performance: 0.2}
    refreshes: [rendering, programming]

  - id: GG320
    name: Real-Time Rendering
    description: Shaders, shadows and global illumination at sixty frames a second.
    area: Graphics and games
    credits: 6
    usual_year: 3
    offered: [autumn]
    after: GG210 and CS220
    requires: {rendering: 0.4}
    teaches: {rendering: 0.35, performance: 0.1}
    refreshes: [linear-algebra]

  - id: GG330
    name: Game Studio
    description: A small team finishes and ships a game.
    area: Graphics and games
    credits: 6
    usual_year: 3
    offered: [6]
    requires: {game-engines: 0.5}
    teaches: {game-design: 0.35, game-engines: 0.15, teamwork: 0.15}
    refreshes: [animation, rendering]

  - id: GG340
    name: Virtual Reality
    description: Tracking, presence and comfort.
    area: Graphics and games
    credits: 3
    usual_year: 3
    offered: [spring]
    requires: {rendering: 0.4}
    teaches: {interaction: 0.15, rendering: 0.1}

  # Robotics and embedded systems

  # The only course that teaches mechanics, and no later course refreshes it before Autonomous Robots.
  - id: RO110
    name: Physics for Computing
    description: Forces, motion and simple circuits. For first-year students.
    area: Robotics
    credits: 6
    usual_year: 1
    offered: [2]
    requires: {calculus: 0.5}
    teaches: {mechanics: 0.7, electronics: 0.3}
    refreshes: [calculus]
    pass_rate: 0.88

  - id: RO210
    name: Electronics
    description: Sensors, amplifiers and motor drivers.
    area: Robotics
    credits: 3
    usual_year: 2
    offered: [autumn]
    after: CS120
    with: RO211
    requires: {digital-logic: 0.45}
    teaches: {electronics: 0.4}
    refreshes: [digital-logic]

  - id: RO211
    name: Electronics Laboratory
    description: Building and measuring the circuits of the lectures.
    area: Robotics
    credits: 3
    usual_year: 2
    seats: 12
    offered: [autumn]
    with: RO210
    teaches: {electronics: 0.15, embedded: 0.15}

  - id: RO220
    name: Embedded Systems
    description: Microcontrollers, interrupts and deadlines.
    area: Robotics
    credits: 6
    usual_year: 2
    offered: [spring]
    after: CS220
    requires: {systems-programming: 0.35}
    teaches: {embedded: 0.6, systems-programming: 0.15}
    refreshes: [electronics]

  - id: RO230
    name: Signals and Systems
    description: Sampling, filters and the Fourier transform.
    area: Robotics
    credits: 6
    usual_year: 2
    offered: [autumn]
    requires: {calculus: 0.5, linear-algebra: 0.5}
    teaches: {signals: 0.7}
    refreshes: [calculus, linear-algebra]
    pass_rate: 0.85

  - id: RO240
    name: Control Systems
    description: Feedback, stability and tuning a controller.
    area: Robotics
    credits: 6
    usual_year: 2
    offered: [spring]
    requires: {signals: 0.5, mechanics: 0.4}
    teaches: {control: 0.75}
    refreshes: [signals, calculus]
    pass_rate: 0.9

  - id: RO310
    name: Internet of Things
    description: Small devices on unreliable networks.
    area: Robotics
    credits: 3
    usual_year: 3
    offered: [autumn]
    after: CS240
    requires: {embedded: 0.45}
    teaches: {embedded: 0.2, networks: 0.1}
    refreshes: [electronics]

  - id: RO320
    name: Autonomous Robots
    description: Kinematics, localisation and path planning, on a wheeled robot.
    area: Robotics
    credits: 6
    usual_year: 3
    offered: [6]
    requires: {mechanics: 0.55, control: 0.5}
    teaches: {robot-motion: 0.75, control: 0.1}
    refreshes: [embedded]

  # Humanities and business

  - id: HU110
    name: History of Computing
    description: Machines, and the people who built and ran them.
    area: Humanities and business
    credits: 3
    usual_year: 1
    offered: [spring]
    after: HU101
    teaches: {ethics: 0.1, communication: 0.1}

  - id: HU210
    name: Technical Writing
    description: Manuals, proposals and bug reports that get read.
    area: Humanities and business
    credits: 3
    usual_year: 2
    seats: 25
    offered: [3, 4, 5, 6]
    after: HU101
    excludes: [HU220]
    teaches: {communication: 0.3}

  - id: HU220
    name: Science Communication
    description: Explaining technical work to the public.
    area: Humanities and business
    credits: 3
    usual_year: 2
    offered: [4, 6]
    after: HU101
    teaches: {communication: 0.3}

  - id: HU230
    name: Sustainable Computing
    description: The energy and materials behind software.
    area: Humanities and business
    credits: 3
    usual_year: 2
    offered: [autumn]
    after: CS120
    teaches: {ethics: 0.15, performance: 0.1}

  - id: BU210
    name: Entrepreneurship
    description: From an idea to a tested business model.
    area: Humanities and business
    credits: 3
    usual_year: 2
    offered: [autumn]
    after: HU101
    teaches: {business: 0.5, communication: 0.1}

  - id: BU310
    name: Product Management
    description: Deciding what to build next, and what not to.
    area: Humanities and business
    credits: 3
    usual_year: 3
    offered: [5, 6]
    after: CS250
    teaches: {business: 0.3, requirements: 0.2, project-management: 0.2}

  # Taken outside the school

  - id: FREE
    name: Free elective
    description: Any course of another faculty.
    area: Elsewhere
    credits: 3
    offered: [3, 4, 5, 6]
    repeat: 2
    placeholder: true

objectives:
  - id: software-engineer
    name: Software engineer
    description: Designs, tests and maintains large programs in a team.
    requires: {programming: 0.7, software-architecture: 0.7, testing: 0.7, maintenance: 0.6, algorithms: 0.5, teamwork: 0.6}

  - id: web-developer
    name: Web developer
    description: Builds web products from the browser to the database.
    requires: {front-end: 0.75, back-end: 0.75, databases: 0.55, accessibility: 0.5, secure-coding: 0.3}

  - id: data-scientist
    name: Data scientist
    description: Answers questions with data and models, and explains the answers.
    requires: {machine-learning: 0.75, statistics: 0.7, data-wrangling: 0.6, visualisation: 0.5, communication: 0.6}

  - id: cloud-engineer
    name: Cloud engineer
    description: Runs services that must stay up.
    requires: {cloud: 0.65, distributed: 0.65, reliability: 0.6, networks: 0.6, delivery: 0.5}

  - id: security-analyst
    name: Security analyst
    description: Finds weaknesses before attackers do, and defends against them.
    requires: {penetration-testing: 0.6, network-defence: 0.6, security: 0.7, cryptography: 0.5, ethics: 0.6}

  - id: game-developer
    name: Game developer
    description: Programs the graphics, motion and rules of games.
    requires: {game-engines: 0.7, rendering: 0.55, animation: 0.55, game-design: 0.35, programming: 0.7}
    required: [GG330]

  - id: ux-designer
    name: UX designer
    description: Studies what people need and designs products that they can use.
    requires: {interaction: 0.8, user-research: 0.7, visual-design: 0.45, accessibility: 0.5}
    groups:
      - {name: Building interfaces, courses: [WB110, WB210, WB310], min_courses: 1}

  - id: robotics-engineer
    name: Robotics engineer
    description: Makes machines sense, decide and move.
    requires: {robot-motion: 0.7, control: 0.7, embedded: 0.5, programming: 0.6}

profiles:
  - id: newcomer
    name: Newcomer
    description: Comes straight from school and has never programmed.

  - id: self-taught
    name: Self-taught programmer
    description: Has built websites for years, and has no credits to show for it.
    mastery: {programming: 0.5, front-end: 0.4, tools: 0.4}

  - id: working
    name: Working student
    description: Has a job beside the degree and little time to revise, so forgets faster.
    decay: {model: accelerating, stability: 1.7}

  - id: transfer
    name: Transfer student
    description: Joins in year 2 from a college whose first year has no probability course.
    terms_done: 2
    completed: [CS101, CS102, CS103, MA101, MA102, HU101, CS110, CS120, MA110, RO110, WB110]
    mastery: {programming: 0.7, object-design: 0.6, data-structures: 0.3, testing: 0.2, tools: 0.6,
              logic: 0.6, discrete: 0.55, calculus: 0.7, linear-algebra: 0.75,
              digital-logic: 0.6, computer-architecture: 0.7, systems-programming: 0.3,
              mechanics: 0.7, electronics: 0.3, front-end: 0.45, accessibility: 0.15, communication: 0.3}
    idle: {discrete: 1, communication: 1}

plans:
  - id: software-route
    name: Recommended route
    description: The plan that advisers suggest to future software engineers.
    objective: software-engineer
    profile: newcomer
    terms:
      - [CS101, CS102, CS103, MA101, MA102, HU101]
      - [CS110, CS120, MA110, MA120, WB110]
      - [CS201, CS220, CS230, TH220, SE210, HU210]
      - [CS240, CS250, SE220, SE240, WB220]
      - [PR301, SE310, TH310, SY310, SE320, HU301]
      - [PR390, SE330, SY330, SY320]

  - id: robotics-draft
    name: Draft for the robotics track
    description: Looks right on paper, but mechanics has faded before Autonomous Robots.
    objective: robotics-engineer
    profile: newcomer
    terms:
      - [CS101, CS102, CS103, MA101, MA102, HU101]
      - [CS110, CS120, MA110, MA120, RO110]
      - [CS201, CS220, CS230, RO230, RO210, RO211]
      - [CS240, CS250, RO220, RO240, DA240]
      - [PR301, DA320, SY310, RO310, HU301, HU210, PR310]
      - [PR390, RO320, DA340, DA230]
    pinned: [RO110]
    avoid: [PR302]

# A scenario holds only the entries that it changes: as it found them, and as it leaves them.
scenarios:
  - id: open-every-career
    name: Open every career
    description: Three small changes after which every student can reach each of the eight careers.
    was:
      courses:
      - id: MA120
        name: Probability
        description: Random variables, common distributions and the laws of large numbers.
        area: Foundations
        credits: 6
        usual_year: 1
        offered: [spring]
        requires: {calculus: 0.4, discrete: 0.3}
        teaches: {probability: 0.7, statistics: 0.2}
        refreshes: [calculus]
        pass_rate: 0.86
      - id: SC310
        name: Network Security
        description: Firewalls, intrusion detection and secure protocols.
        area: Security
        credits: 6
        usual_year: 3
        offered: [spring]
        after: CS240
        requires: {security: 0.35}
        teaches: {network-defence: 0.7, security: 0.15}
        refreshes: [networks]
      - id: RO240
        name: Control Systems
        description: Feedback, stability and tuning a controller.
        area: Robotics
        credits: 6
        usual_year: 2
        offered: [spring]
        requires: {signals: 0.5}
        teaches: {control: 0.75}
        refreshes: [signals, calculus]
        pass_rate: 0.9
    now:
      courses:
      - id: MA120
        name: Probability
        description: Random variables, common distributions and the laws of large numbers.
        area: Foundations
        credits: 6
        usual_year: 1
        offered: [autumn, spring]
        requires: {calculus: 0.4, discrete: 0.3}
        teaches: {probability: 0.7, statistics: 0.2}
        refreshes: [calculus]
        pass_rate: 0.86
      - id: SC310
        name: Network Security
        description: Firewalls, intrusion detection and secure protocols.
        area: Security
        credits: 6
        usual_year: 3
        offered: [autumn, spring]
        after: CS240
        requires: {security: 0.35}
        teaches: {network-defence: 0.7, security: 0.15}
        refreshes: [networks]
      - id: RO240
        name: Control Systems
        description: Feedback, stability and tuning a controller.
        area: Robotics
        credits: 6
        usual_year: 2
        offered: [spring]
        requires: {signals: 0.5}
        teaches: {control: 0.75}
        refreshes: [signals, calculus, mechanics]
        pass_rate: 0.9

cohorts:
  - id: next-intake
    name: Next intake
    description: An invented intake of 120 students, by the career that they name when they apply.
    students:
      - {objective: software-engineer, profile: newcomer, count: 30}
      - {objective: software-engineer, profile: working, count: 6}
      - {objective: software-engineer, profile: transfer, count: 4}
      - {objective: web-developer, profile: newcomer, count: 12}
      - {objective: web-developer, profile: self-taught, count: 8}
      - {objective: data-scientist, profile: newcomer, count: 20}
      - {objective: data-scientist, profile: transfer, count: 3}
      - {objective: cloud-engineer, profile: newcomer, count: 10}
      - {objective: security-analyst, profile: newcomer, count: 8}
      - {objective: game-developer, profile: newcomer, count: 8}
      - {objective: game-developer, profile: self-taught, count: 4}
      - {objective: ux-designer, profile: newcomer, count: 7}
