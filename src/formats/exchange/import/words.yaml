# The words that the importer knows, by meaning and language. Case, accents, spaces and a plural s do not matter.
# Within a line, the likeliest word comes first. A word with `?` is weak; each part says what that means for it.

# What a column holds. A weak word counts only as the whole heading, and loses to one that is not weak.
headings:
  course:
    en: course code, module code, unit code, class code, course id, module id, subject id, class id, unit id, paper code, code?, subject code?, id?, course?, module?, class?, unit?, subject?
    fr: code du cours, code cours, code UE, sigle, code?, cours?, UE?
    de: Modulnummer, Modulcode, Modul-Nr, Modul-ID, Kursnummer, Kennnummer, Kürzel, Kurs?, Modul?
    es: código de asignatura, código asignatura, código?, clave?, sigla?, cod?, curso?
    pt: código da disciplina, código disciplina, código?, sigla?
    it: codice insegnamento, codice corso, codice?
    nl: vakcode, cursuscode, modulecode
    id: kode MK, kode mata kuliah, kode matkul, kode?
    zh: 课程编号, 课程代码, 课程号, 课程编码, 課程代碼, 課程編號, 课号, 課號, 科目代碼
    ja: 科目コード, 科目番号, 授業コード, 講義コード, 時間割コード
    ko: 학수번호, 과목코드, 교과목번호, 교과목코드, 과목번호
  prefix:
    en: subject code, course prefix, dept code, department code, prefix, acronym, subject?, subj?, dept?
  number:
    en: course number, course no, course num, catalog number, catalog nbr, subject number, module number, crse?, number?, num?, no?, catalog?
    fr: numéro?
    de: Nummer?, Nr?
    es: número?
  course-name:
    en: course name, course title, module name, module title, unit name, unit title, subject name, subject title, class name, class title, long title, title, name?, course?, module?, subject?, class?, unit?
    fr: intitulé, titre, libellé, nom du cours, nom?, matière?, cours?, enseignement?
    de: Modulname, Modultitel, Modulbezeichnung, Bezeichnung, Lehrveranstaltung, Titel, Veranstaltung?, Modul?, Kurs?, Fach?
    es: asignatura, nombre de la asignatura, nombre del curso, unidad de aprendizaje, materia, título, nombre?, ramo?, curso?
    pt: disciplina, unidade curricular, componente curricular, nome da disciplina, nome?
    it: insegnamento, denominazione, attività formativa, titolo, corso?, nome?
    nl: vaknaam, cursusnaam, opleidingsonderdeel, naam?, vak?, cursus?
    id: nama mata kuliah, mata kuliah, nama MK, matkul, nama?, MK?
    zh: 课程名称, 课程名, 課程名稱, 科目名稱, 课程?, 名称?
    ja: 科目名, 授業科目, 授業名, 講義名, 科目?
    ko: 교과목명, 과목명, 강좌명, 교과목?
  aliases:
    en: cross-listed, cross-listing, cross-list, same as, alias, aliases, also listed as, equivalent, equivalency, equivalencies
    fr: équivalence
    de: Äquivalenz
    es: equivalencia
  description:
    en: description, course description, synopsis, summary, desc?, overview?, content?, definition?
    fr: description, contenu?
    de: Beschreibung, Inhalt?
    es: descripción, contenido?
    pt: descrição, ementa
    it: descrizione
    nl: beschrijving, omschrijving
    id: deskripsi
    zh: 课程简介, 课程描述, 简介, 描述
    ja: 授業概要, 概要
    ko: 교과목개요, 개요, 설명
  area:
    en: subject area, knowledge area, department name, broader concept PT, area?, department?, domain?, subdomain?, category?, subcategory?, field?, discipline?, school?, strand?, knowledge unit?, dept?, subject?
    fr: domaine?, département?
    de: Bereich?, Fachbereich?
    es: área?, departamento?
    pt: área?, departamento?
    it: ambito?, dipartimento?
    nl: domein?, afdeling?
    id: bidang?
    zh: 开课单位, 开课学院, 领域?
    ja: 分野?
    ko: 개설학과, 영역?
  credits:
    en: credit, credit hour, credit point, ECTS, ECTS credit, credit value, credit unit, total credit, credit hour low, min credit, credit hr, cr hr, semester hour, semester credit, unit?, cr?, ch?, cp?, sch?, point?, c?, hour?, hr?
    fr: crédits, crédits ECTS
    de: Leistungspunkte, Kreditpunkte, LP?, KP?
    es: créditos, SCT, créd?, UC?, UV?
    pt: créditos, carga horária?
    it: crediti, CFU
    nl: studiepunten, EC?, stp?
    id: SKS, bobot SKS, jumlah SKS
    zh: 学分, 學分
    ja: 単位数, 単位
    ko: 학점
  offered:
    en: offered, terms offered, term offered, semesters offered, semester offered, quarters offered, typically offered, offering, availability, available?, season, term, semester, quarter, trimester, sem?, session?, period?, when?
    fr: semestre, trimestre, période?
    de: Turnus, Modulturnus, Angebotsturnus, Häufigkeit, Häufigkeit des Angebots, Semester, Fachsemester, Angebot?
    es: semestre, cuatrimestre, periodo?, ciclo?
    pt: semestre, período?
    it: semestre, periodo?
    nl: semester, periode?
    id: semester, smt?
    zh: 开课学期, 学期, 學期
    ja: 開講学期, 開講期, 開講時期
    ko: 개설학기, 학기
  year:
    en: year of study, study year, year?, yr?
    fr: année?
    de: Studienjahr, Jahr?
    es: año?
    pt: ano?
    it: anno di corso, anno?
    nl: studiejaar, jaar?
    id: tahun?
    zh: 年级?, 学年?
    ja: 配当年次, 年次?
    ko: 학년?
  lasts:
    en: duration?, lasts?
    fr: durée?
    de: Moduldauer, Dauer?
    es: duración?
    pt: duração?
    it: durata?
    nl: duur?
  after:
    en: prerequisite, prereq, enrollment requirement, enrolment requirement, entry requirement, requisite?, requirement?, pre?, after?, depends on?, dependencies?
    fr: prérequis, préalables
    de: Voraussetzungen, Voraussetzung, Teilnahmevoraussetzungen
    es: prerrequisitos, requisitos, correlativas, prelaciones, seriación
    pt: pré-requisitos
    it: propedeuticità, prerequisiti
    nl: voorkennis, ingangseisen
    id: prasyarat
    zh: 先修课程, 先修课, 先修, 先决条件, 预修课程
    ja: 前提科目, 履修条件, 先修科目
    ko: 선수과목, 선수교과목, 선이수
  with-or-after:
    en: corequisite, coreq, with or after, coprerequisite, pre or corequisite, precorequisite, concurrent
    fr: corequis, concomitants
    es: correquisitos
    pt: co-requisitos
    id: kosyarat
    zh: 同修课程
  with:
    en: strict corequisite, strict coreq, same term, taken with, with?
  excludes:
    en: exclusion, antirequisite, antireq, incompatible, incompatible with, prohibition, preclusion, exclude
    fr: incompatibilités
    de: Ausschluss
    es: incompatibilidades
  connector:
    en: and/or, connector, operator?, logic?
  teaches: {en: "teaches?"}
  requires: {en: "require?, need?"}
  refreshes: {en: "refreshes?"}
  note:
    en: note, comment, remark, restriction
    fr: remarques
    de: Bemerkungen, Anmerkungen
    es: observaciones
    pt: observações
    nl: opmerkingen
    id: keterangan
    zh: 备注
    ja: 備考
    ko: 비고
  seats:
    en: seat?, capacity, max enrollment, max enrolment
  pass-rate:
    en: pass rate, passing rate, success rate, percent passed, pass percentage
    fr: taux de réussite
    de: Bestehensquote, Erfolgsquote
    es: tasa de aprobación, tasa de éxito, tasa de rendimiento
    pt: taxa de aprovação
    it: tasso di superamento
    nl: slagingspercentage
    id: tingkat kelulusan
    zh: 通过率, 及格率
    ja: 合格率
    ko: 합격률
  fail-rate:
    en: fail rate, failure rate, DFW rate, DFW?
    fr: taux d'échec
    de: Durchfallquote
    es: tasa de reprobación
    pt: taxa de reprovação
    zh: 不及格率
  passed:
    en: passed?, pass?, passes?
    fr: admis?
    de: bestanden?
    es: aprobados?
    pt: aprovados?
  failed:
    en: failed?, fail?, withdrawn?, withdrew?, withdrawal?
    fr: ajournés?
    de: nicht bestanden?
    es: reprobados?, suspensos?
    pt: reprovados?
  students:
    en: students?, enrolled?, attempts?
    fr: inscrits?
    de: Teilnehmer?
    es: inscritos?, matriculados?
  knowledge:
    en: knowledge id, knowledge code, skill id, skill code, skill URI, competency id, competency code, outcome id, outcome code, element id, topic id, concept URI, vendor guid, ID number, element?
  knowledge-name:
    en: knowledge name, skill name, skill label, competency name, outcome name, element name, knowledge item, learning outcome, program outcome, programme outcome, student outcome, course outcome, preferred label, short name?, knowledge?, skill?, competency?, competencies?, competence?, outcome?, topic?, concept?, item?, PLO?, SLO?, indicator?, ability?, statement?
    fr: compétence?, acquis d'apprentissage
    de: Kompetenz?, Kompetenzen?, Lernergebnis, Lernziel
    es: competencia?, resultado de aprendizaje, resultados de aprendizaje
    pt: competência?
    it: competenza?, competenze?
    nl: competentie?, leeruitkomst, eindterm
    id: capaian pembelajaran, kompetensi?, CPL?
    zh: 毕业要求, 指标点, 知识点
    ja: 到達目標, 学習成果
    ko: 학습성과, 역량?
  parent:
    en: parent ID number, parent guid, parent id, parent code, parent?, is child of?
  status:
    en: object type, concept type, workflow state, entry type
  is-framework:
    en: is framework
  objective:
    en: objective id, objective code, occupation id, occupation code, occupation URI, career id, job id, job code, SOC code, O*NET-SOC code, SOC?
  objective-name:
    en: objective name, occupation title, occupation label, job title, work role, objective?, occupation?, career?, job?, role?, profession?, goal?
    fr: métier?
    de: Beruf?
    es: ocupación?
  level:
    en: required level, level required, level needed, skill level, mastery, proficiency, data value, level?, gain?, depth?, coverage?, score?, rating?, value?, weight?
    fr: niveau?
    de: Niveau?
    es: nivel?
    pt: nível?
    it: livello?
  relation:
    en: relation type, relation?, relationship?
  scale:
    en: scale id
  suppress:
    en: recommend suppress, not relevant
  # Columns that may look like credits, ids or a map's marks, and are none of them. These count as a heading's last word.
  ignore:
    en: hour, hr, lecture, lec, lab, laboratory, tutorial, practical, practice, theory, seminar, studio, contact, workload, year, level, fee, enrollment, enrolment, total, sum, average, mean, count, required, elective, core, mandatory, compulsory, optional, active, repeatable, online, section, stage, type, status, grade, mark, exam, major, minor, instructor, teacher, lecturer, faculty, coordinator, room, campus, language, program, programme, program code, CRN, sl no, s no, sr no, serial, index, row, order, week, day, GPA
    fr: heures, CM, TD, TP, coefficient, coef, enseignant, obligatoire
    de: SWS, Stunden, Vorlesung, Übung, Praktikum, Dozent, Pflicht, Prüfung
    es: horas, teoría, teóricas, práctica, prácticas, laboratorio, nivel, tipo, carácter, profesor, docente, obligatoria
    pt: carga horária, teórica, prática, natureza
    it: ore, SSD, TAF, tipologia
    nl: uren, docent
    id: jam, teori, praktik, praktikum, praktek, sifat, dosen, wajib, pilihan, jumlah
    zh: 学时, 學時, 课时, 序号, 理论, 实验, 实践, 上机, 考核方式, 性质, 属性, 类别, 考试, 教师
    ja: 時間, 時間数, 必修, 選択, 教員, 区分
    ko: 시간, 시수, 이론, 실습, 이수구분, 교수, 순번, 연번

# What a row, a sheet or a short cell is.
signs:
  total:
    en: total, subtotal, grand total, sum, average, avg, mean, count
    fr: total, sous-total, moyenne
    de: Summe, Gesamt, Insgesamt, Durchschnitt
    es: total, suma, promedio
    pt: total, soma, média
    it: totale, media
    nl: totaal, gemiddelde
    id: jumlah, total, rata-rata
    zh: 合计, 总计, 小计, 合計, 總計, 平均
    ja: 合計, 小計, 計
    ko: 합계, 소계, 총계, 계, 평균
  nothing:
    en: none, no, n/a, nil, null, NaN, false, no prerequisites
    fr: aucun, aucune, néant, non
    de: keine, nein
    es: ninguno, ninguna, no tiene, sin requisitos
    pt: nenhum, nenhuma, não há, não
    it: nessuno, nessuna
    nl: geen, nee
    id: tidak ada, tidak
    zh: 无, 無, 否
    ja: なし, 特になし
    ko: 없음
  remark:
    en: key, legend, note, source
  outdated:
    en: archive, archived, old, previous, backup, copy, example, sample, template, deleted, retired, obsolete
    fr: ancien
    de: alt, Archiv
    es: antiguo, anterior
  elective:
    en: elective, option
    de: Wahlfach, Wahlmodul, Wahlpflicht
    es: electiva, electivo, optativa, optativo
    pt: eletiva
    it: a scelta
    nl: keuzevak
    id: pilihan
    zh: 选修
    ja: 選択
    ko: 선택

# When a course runs. A weak word is short for the last word before it that is not weak, which then names the season.
times:
  autumn:
    en: autumn, au?, aut?, a?, fall, f?, fa?, fal?, fl?, Michaelmas
    fr: automne
    de: Herbst, Herbstsemester, HS?
    es: otoño
    pt: outono
    it: autunno
    nl: najaar, herfst
    id: ganjil, gasal
    zh: 秋季, 秋?
    ja: 前期, 秋学期
    ko: 가을
  winter:
    en: winter, w?, wi?, win?, wn?, January, ja?, jan?, IAP, J-term
    fr: hiver
    de: Wintersemester, WS?, WiSe?
    es: invierno
    pt: inverno
    zh: 冬季, 冬?
    ko: 겨울
  spring:
    en: spring, s?, sp?, spr?, sg?, Lent, Hilary
    fr: printemps
    de: Frühling, Frühjahr, Frühjahrssemester
    es: primavera
    pt: primavera
    it: primavera
    nl: voorjaar, lente
    id: genap
    zh: 春季, 春?
    ja: 後期, 春学期
    ko: 봄
  summer:
    en: summer, su?, sum?, sm?, u?
    fr: été
    de: Sommersemester, SS?, SoSe?, Sommer
    es: verano
    pt: verão
    it: estate
    nl: zomer
    id: pendek
    zh: 夏季, 夏?, 暑期, 小学期
    ko: 여름
  # A term in summer that is taught like the others.
  third-term:
    en: Trinity, Easter
  semester:
    en: semester, sem, s
    fr: semestre
    es: cuatrimestre
    id: smt
    zh: 学期, 學期
    ko: 학기
  term:
    en: term, quarter, trimester, t, q
    fr: trimestre
    es: periodo, ciclo, nivel
  year:
    en: year, yr, y
    fr: année
    de: Jahr, Jahren, Studienjahr
    es: año
    it: anno, anni
    nl: jaar, jaren
    id: tahun
    zh: 学年, 年
    ko: 학년
  odd:
    en: odd
    fr: impair, impaires
    de: ungerade, ungeraden
    es: impares
    it: dispari
    nl: oneven
    zh: 奇数
    ko: 홀수
  even:
    en: even
    fr: paires
    de: gerade, geraden
    es: pares
    it: pari
    zh: 偶数
    ko: 짝수
  alternate:
    en: alternate years, alternating years, every other year, every second year, every two years, biennial, biennially
    fr: tous les deux ans
    de: alle zwei Jahre, zweijährlich
    es: años alternos
    it: anni alterni
    ja: 隔年
    ko: 격년
  year-long:
    en: year-long, full year, whole year, two semesters, FY
    fr: annuel
    de: ganzjährig, zweisemestrig
    es: anual
    it: annuale
    nl: jaarvak
    zh: 全年, 全学年
    ja: 通年
  always:
    en: all, any, both, always, every, each, annually, yearly, all year
    fr: tous, chaque
    de: jedes, jedem
    es: ambos, todos
    it: entrambi
    nl: beide, elk
  never:
    en: never, not offered, not, none, no, except, discontinued, retired, inactive
    fr: jamais, sauf
    de: nicht, nie
    es: nunca, excepto
  filler:
    en: and, or, only, in, of, the, to, offered, numbered, usually, typically, session, st, nd, rd, th
    fr: et, ou, er, e, ème
    de: und, oder, im
    es: o, de, ro, do
    nl: en
    id: dan
    zh: 第, 和

numbers:
  1: {en: "one, first, I", fr: "premier, première", de: "erstes", es: "uno, primer, primero", pt: "primeiro", it: "primo", nl: "eerste", id: "satu", zh: "一"}
  2: {en: "two, second, II", fr: "deux, deuxième", de: "zwei, zweites", es: "dos, segundo", pt: "dois, duas", it: "secondo", nl: "twee, tweede", id: "dua", zh: "二"}
  3: {en: "three, third, III", fr: "trois, troisième", de: "drei, drittes", es: "tres, tercer, tercero", pt: "terceiro", it: "terzo", nl: "drie", id: "tiga", zh: "三"}
  4: {en: "four, fourth, IV", fr: "quatre", de: "vier", es: "cuatro, cuarto", id: "empat", zh: "四"}
  5: {en: "five, fifth, V", es: "quinto", zh: "五"}
  6: {en: "six, sixth, VI", es: "sexto", zh: "六"}
  7: {en: "seven, seventh, VII", es: "séptimo", zh: "七"}
  8: {en: "eight, eighth, VIII", es: "octavo", zh: "八"}
  9: {en: "nine, ninth, IX", es: "noveno", zh: "九"}
  10: {en: "ten, tenth, X", es: "décimo", zh: "十"}
  12: {en: "twelve"}

# The words of prerequisites. A weak `and` or `or` counts only between two courses, and a weak label only before a colon.
cues:
  and:
    en: and, plus, as well as, together with, along with
    fr: et
    de: und, sowie
    es: y?
    pt: e?
    it: e?, ed?
    nl: en?
    id: dan
    zh: 和, 及, 与, 且
    ja: および, 及び, かつ, と?
    ko: 및, 그리고
  or:
    en: or, and/or, otherwise, alternatively
    fr: ou
    de: oder, bzw
    es: o, u?
    pt: ou
    it: o, oppure
    nl: of?
    id: atau
    zh: 或, 或者
    ja: または, 又は, もしくは
    ko: 또는, 혹은
  one-of:
    en: either, any of, any one of, any from, one or more of, choice of, choose from
    fr: un des, l'un des, l'un de, soit
    de: entweder, eines von
    es: una de, alguna de
    pt: uma das, um dos
    it: uno tra
    nl: een van
    id: salah satu
  from:
    en: of, from, among, in, out of
    fr: parmi, de
    de: aus, von
    it: tra
    nl: van, uit
    id: dari
  prerequisite:
    en: prerequisite, prereq, prequisite, prerequiste, pre?, requires?, required?
    fr: prérequis, préalable
    de: Voraussetzung, Voraussetzungen
    es: prerrequisito, requisito
    pt: pré-requisito
    it: prerequisiti, propedeuticità
    nl: voorkennis
    id: prasyarat
    zh: 先修课程, 先修
    ja: 前提科目
    ko: 선수과목
  corequisite:
    en: corequisite, coreq, pre or corequisite, prerequisite or corequisite, prerequisites or corequisites, corequisite or prerequisite, prereq or coreq, pre/corequisite, prerequisite/corequisite, concurrent?
    fr: corequis, concomitant
    es: correquisito
  exclusion:
    en: exclusion, excl, excludes, excluded, antirequisite, antireq, incompatible, preclusion, prohibition, mutually exclusive, credit is not given for, credit will not be given for, credit cannot be earned for, may not receive credit for, cannot receive credit for, no credit for both, not open to students with credit, not open to students who have taken, not open to students who have passed, not open to students who have completed, cannot be taken with, may not be taken with, cannot be combined with
    fr: incompatibilité
    de: Ausschluss, nicht kombinierbar
    es: incompatibilidad
  # What follows is no rule that a catalog can hold.
  aside:
    en: one-way exclusion, may not be taken with or after, one way excl, equivalency, equivalencies, same as, cross-listed, formerly, prerequisite for, prerequisite to, recommendation, note?, recommended?, suggested?
  advice:
    en: recommended, recommend, suggested, preferred, preferably, preferable, helpful, advised, advisable, desirable, desired, useful, encouraged, beneficial, an asset, ideally, optional
    fr: recommandé, conseillé
    de: empfohlen, wünschenswert
    es: recomendado, recomendada, se recomienda, recomendable
    it: consigliato
    nl: aanbevolen
    id: disarankan
    zh: 建议
    ja: 推奨, 望ましい
    ko: 권장
  # Words that may turn what follows into something other than a need.
  hedge:
    en: not, cannot, no credit, without, except, excluding, unless, if, e.g., such as, for example, waived, students who, students with, those with
    fr: sauf, si
    de: nicht, außer
    es: excepto, salvo
  concurrent:
    en: concurrent, concurrently, concurrency, simultaneously, co, same time, same term, in parallel, concurrent or prior, prior or concurrent, previous or concurrent, concurrent or previous, credit or concurrent, credit for or concurrent, credit in or concurrent, completion of or concurrent, completion or concurrent, concurrent enrollment or credit, concurrent registration or credit, concurrent registration in or credit, concurrent enrollment in or completion, concurrently with or subsequent to, concurrently with or after, previously or concurrently, before or concurrently, prior to or concurrently, with or after, credit or registration, credit or enrollment
    de: gleichzeitig, parallel
    es: simultáneamente
  waiver:
    en: permission, perm, consent, approval, approved, authorization
    fr: autorisation, accord
    de: Zustimmung, Genehmigung
    es: permiso, autorización
    pt: autorização
    nl: toestemming
    id: izin
  equivalent:
    en: equivalent, equiv, comparable, similar
    de: gleichwertig
    es: equivalente
  placement:
    en: placement, ALEKS, SAT, ACT score, proficiency exam, proficiency test, test score, diagnostic test
    fr: test de classement
    de: Einstufungstest
    es: examen de ubicación
  at-most:
    en: no more than, maximum of, at most, only one of, max of
  or-above:
    en: or above, or higher, or better, or more, or greater, and above, or beyond
  credits:
    en: credit, credit hour, credit point, unit, hour, semester hour, ECTS, point, cp, uoc, units of credit
    de: Leistungspunkte, LP
    es: créditos
    it: crediti, CFU
    nl: studiepunten, EC
    id: SKS
    zh: 学分
    ja: 単位
    ko: 학점
  level:
    en: level
  year:
    en: year, yr
  standing:
    en: standing, status
  freshman: {en: "freshman, freshmen"}
  sophomore: {en: sophomore}
  junior: {en: junior}
  senior: {en: senior}
  grade:
    en: grade, minimum grade, min grade, mark
  filler:
    en: a, an, the, with, at, least, both, all, may, can, be, is, are, taken, take, must, have, has, allowed, as, completion, completed, complete, successful, successfully, passed, pass, passing, prior, previous, enrollment, enrolment, enrolled, registration, undergraduate level, graduate level, course, class, classes, module, following, these, required, minimum, min, any, credit for, credit in, earned, student, to, st, nd, rd, th
    fr: avoir, réussi, le, la, les, cours
    de: bestanden, Modul, Module
    es: aprobado, aprobada, aprobados, haber
    id: lulus, telah
