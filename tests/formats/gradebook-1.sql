PRAGMA application_id = 1263291973;
PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE assignments (
    id              TEXT PRIMARY KEY,
    title           TEXT NOT NULL,
    spec_name       TEXT NOT NULL,
    spec            BLOB NOT NULL,    -- as last graded
    due             INTEGER,
    zone_name       TEXT,             -- of the due time; with neither zone column it is the machine's
    zone_offset     INTEGER,
    late_per_day    REAL NOT NULL,
    late_grace      INTEGER NOT NULL,
    late_max_days   INTEGER,
    roster_headings TEXT,             -- one a line; NULL if no roster was ever given
    roster_maxima   TEXT              -- the most points of each of those columns, where the roster says
);
INSERT INTO assignments VALUES('quiz','A quiz','spec.yaml',X'69643a207175697a0a7469746c653a2041207175697a0a616c7068616265743a2061620a6475653a20323033312d30332d30342032333a3539202d30353a30300a6c6174653a207b7065725f6461793a203130257d0a70726f626c656d733a0a20202d207b69643a2070312c20747970653a2072656765782c20706f696e74733a20352c206c616e67756167653a207b656e64735f776974683a20617d7d0a20202d207b69643a2070322c20747970653a2070756d70696e672c20706f696e74733a20352c206c616e67756167653a207b666f726d3a20615e6e20625e6e7d7d0a',1930453199,NULL,-18000,0.10000000000000000555,0,NULL,replace('id\nname\nemail','\n',char(10)),char(10,10));
CREATE TABLE spec_files (
    assignment TEXT NOT NULL REFERENCES assignments,
    name       TEXT NOT NULL,
    content    BLOB NOT NULL,
    PRIMARY KEY (assignment, name)
);
CREATE TABLE problems (
    assignment TEXT NOT NULL REFERENCES assignments,
    id         TEXT NOT NULL COLLATE NOCASE,
    position   INTEGER,               -- NULL once the spec no longer has it; its rows stay but do not count
    type       TEXT NOT NULL,
    prompt     TEXT NOT NULL,
    points     INTEGER NOT NULL,
    PRIMARY KEY (assignment, id)
);
INSERT INTO problems VALUES('quiz','p1',0,'regex','',500);
INSERT INTO problems VALUES('quiz','p2',1,'pumping','',500);
CREATE TABLE students (
    id             TEXT PRIMARY KEY,
    name           TEXT NOT NULL,
    first_name     TEXT NOT NULL,
    last_name      TEXT NOT NULL,
    email          TEXT NOT NULL,
    login          TEXT NOT NULL,
    number         TEXT NOT NULL,
    section        TEXT NOT NULL,
    canvas_id      TEXT NOT NULL,
    brightspace_id TEXT NOT NULL
) WITHOUT ROWID;
INSERT INTO students VALUES('007','Ada Example','','','ada@example.org','','','','','');
INSERT INTO students VALUES('bo','Bo Example','','','bo@example.org','','','','','');
INSERT INTO students VALUES('cy','Cy Example','','','cy@example.org','','','','','');
CREATE TABLE attempts (
    id             INTEGER PRIMARY KEY,
    assignment     TEXT NOT NULL REFERENCES assignments,
    student        TEXT NOT NULL REFERENCES students,
    sender         TEXT NOT NULL COLLATE NOCASE, -- the download's id for them
    digest         TEXT NOT NULL,     -- of its sender, label and files
    label          TEXT NOT NULL,
    arrival        INTEGER NOT NULL,  -- higher for a later run
    is_part        INTEGER NOT NULL,  -- a student's parts of one arrival are graded together
    is_marked_late INTEGER NOT NULL,  -- by Canvas
    handed_in      INTEGER,
    written_time   TEXT,              -- handed_in as written, to be read again if the due time's zone changes
    UNIQUE (assignment, student, digest)
);
INSERT INTO attempts VALUES(1,'quiz','007','007','443cfb5c978293d25ad93c9d4d10c3fc','response 2031-03-04 12:00',1,0,0,1930410000,'2031-03-04 12:00');
INSERT INTO attempts VALUES(2,'quiz','bo','bo','279386f9825309cabd0cdea12174afa6','response 2031-03-07 12:00',1,0,0,1930669200,'2031-03-07 12:00');
CREATE TABLE files (
    attempt INTEGER NOT NULL REFERENCES attempts,
    name    TEXT NOT NULL,
    problem TEXT,                     -- set for a cell of a table of responses
    damage  TEXT,                     -- why its content could not be had
    content BLOB NOT NULL             -- the bytes as handed in
);
INSERT INTO files VALUES(1,'the response to p1','p1',NULL,X'28612b62292a61');
INSERT INTO files VALUES(1,'the response to p2','p2',NULL,X'776f72643a20615e7020625e700a70756d703a2032');
INSERT INTO files VALUES(2,'the response to p1','p1',NULL,X'28612b62292a62');
CREATE TABLE stray_files (
    assignment TEXT NOT NULL REFERENCES assignments,
    path       TEXT NOT NULL,
    digest     TEXT NOT NULL,
    reason     TEXT NOT NULL,
    content    BLOB NOT NULL,
    PRIMARY KEY (assignment, path, digest)
);
CREATE TABLE enrolments (
    assignment     TEXT NOT NULL REFERENCES assignments,
    student        TEXT NOT NULL REFERENCES students,
    is_on_roster   INTEGER NOT NULL,
    participant    TEXT NOT NULL,     -- Moodle's number, and the date that its worksheet wants back
    grade_modified TEXT NOT NULL,
    attempt        INTEGER REFERENCES attempts, -- the one that counts
    extension      INTEGER,
    roster_time    INTEGER,           -- of handing in, by the roster
    written_time   TEXT,              -- the same as written
    notes          TEXT NOT NULL DEFAULT '',    -- on files and text that were not graded, one a line
    PRIMARY KEY (assignment, student)
) WITHOUT ROWID;
INSERT INTO enrolments VALUES('quiz','007',1,'','',1,NULL,NULL,NULL,'');
INSERT INTO enrolments VALUES('quiz','bo',1,'','',2,1930625999,NULL,NULL,'');
INSERT INTO enrolments VALUES('quiz','cy',1,'','',NULL,NULL,NULL,NULL,'');
CREATE TABLE senders (
    assignment     TEXT NOT NULL REFERENCES assignments,
    download_id    TEXT NOT NULL COLLATE NOCASE,
    student        TEXT NOT NULL REFERENCES students, -- who has their work
    is_settled     INTEGER NOT NULL,  -- by a roster or a match
    name           TEXT NOT NULL,
    email          TEXT NOT NULL,
    login          TEXT NOT NULL,
    number         TEXT NOT NULL,
    canvas_id      TEXT NOT NULL,
    brightspace_id TEXT NOT NULL,
    participant    TEXT NOT NULL,
    PRIMARY KEY (assignment, download_id)
) WITHOUT ROWID;
INSERT INTO senders VALUES('quiz','007','007',1,'','','','','','','');
INSERT INTO senders VALUES('quiz','bo','bo',1,'','','','','','','');
CREATE TABLE matches (
    assignment  TEXT NOT NULL REFERENCES assignments,
    download_id TEXT NOT NULL COLLATE NOCASE,
    student     TEXT NOT NULL REFERENCES students,
    PRIMARY KEY (assignment, download_id)
);
CREATE TABLE answers (
    id         INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    problem    TEXT NOT NULL COLLATE NOCASE,
    digest     TEXT NOT NULL,
    verdict    TEXT NOT NULL,
    score      INTEGER,               -- NULL for review
    group_id   TEXT NOT NULL,         -- the same for answers with the same language
    layout     TEXT,                  -- a digest of where a drawing puts its states
    UNIQUE (assignment, problem, digest),
    FOREIGN KEY (assignment, problem) REFERENCES problems
);
INSERT INTO answers VALUES(1,'quiz','p1','7fe4bd513751c7843a93d94f2432302e','correct',500,'t4a4fc2f0af3c',NULL);
INSERT INTO answers VALUES(2,'quiz','p2','84658790f1504f792e4c760f103e7776','correct',500,'tacb23bc92e3a',NULL);
INSERT INTO answers VALUES(3,'quiz','p1','9ce0239827ef115cda0bc7b577129ff5','incorrect',240,'g8d017ef0538f',NULL);
INSERT INTO answers VALUES(4,'quiz','p2','e4f60d0aa6d7f3d3b6a6494b1c861b99','blank',0,'tc1e379918ca8',NULL);
INSERT INTO answers VALUES(5,'quiz','p1','44536af9957e8762d8c71acd031fdaaf','blank',0,'tab23423f932f',NULL);
INSERT INTO answers VALUES(6,'quiz','p2','44536af9957e8762d8c71acd031fdaaf','blank',0,'tc2feb9125a2f',NULL);
CREATE TABLE feedback (
    answer INTEGER PRIMARY KEY REFERENCES answers,
    text   TEXT,                      -- of the answer
    result TEXT NOT NULL              -- the problem's object in `check --json`
);
INSERT INTO feedback VALUES(1,'(a+b)*a','{"id": "p1", "verdict": "correct", "score": 5, "points": 5, "read_as": "(a ∪ b)*a", "wrongly_rejected": null, "wrongly_accepted": null, "family": null, "messages": []}');
INSERT INTO feedback VALUES(2,'word: a^p b^p
pump: 2','{"id": "p2", "verdict": "correct", "score": 5, "points": 5, "read_as": "word a^p b^p; pump 2", "wrongly_rejected": null, "wrongly_accepted": null, "family": null, "proved": true, "messages": ["The argument holds for every split, and that is proved for all large enough p."]}');
INSERT INTO feedback VALUES(3,'(a+b)*b','{"id": "p1", "verdict": "incorrect", "score": 2.4, "points": 5, "read_as": "(a ∪ b)*b", "wrongly_rejected": "a", "wrongly_accepted": "b", "family": {"kind": "wrongly_rejected", "x": "", "y": "b", "z": "a"}, "messages": ["Your regex accepts both too little and too much: it rejects a, which is in the language, and accepts b, which is not.", "It wrongly rejects every bⁱa: a, ba, bba, …", "It makes b like this: ε from (a ∪ b)*, then b.", "Hint: One small change fixes it. Look at the marked part:\n    (a ∪ b)*b\n            ^", "Score: 2.4 of 5, for being 1 edit from right at size 5 (× 0.8 × 0.6)."]}');
INSERT INTO feedback VALUES(4,NULL,'{"id": "p2", "verdict": "blank", "score": 0, "points": 5, "read_as": null, "wrongly_rejected": null, "wrongly_accepted": null, "family": null, "messages": ["No answer was found. On a sheet, write it after \"p2:\"."]}');
INSERT INTO feedback VALUES(5,NULL,'{"id": "p1", "verdict": "blank", "score": 0, "points": 5, "read_as": null, "wrongly_rejected": null, "wrongly_accepted": null, "family": null, "messages": ["Nothing was handed in."]}');
INSERT INTO feedback VALUES(6,NULL,'{"id": "p2", "verdict": "blank", "score": 0, "points": 5, "read_as": null, "wrongly_rejected": null, "wrongly_accepted": null, "family": null, "messages": ["Nothing was handed in."]}');
CREATE TABLE results (
    assignment TEXT NOT NULL,
    student    TEXT NOT NULL,
    problem    TEXT NOT NULL COLLATE NOCASE,
    answer     INTEGER NOT NULL REFERENCES answers,
    verdict    TEXT NOT NULL,
    score      INTEGER,               -- before any override; NULL for review
    graded_at  INTEGER NOT NULL,      -- when it became what it is
    PRIMARY KEY (assignment, student, problem),
    FOREIGN KEY (assignment, student) REFERENCES enrolments,
    FOREIGN KEY (assignment, problem) REFERENCES problems
) WITHOUT ROWID;
INSERT INTO results VALUES('quiz','007','p1',1,'correct',500,1797752949);
INSERT INTO results VALUES('quiz','007','p2',2,'correct',500,1797752949);
INSERT INTO results VALUES('quiz','bo','p1',3,'incorrect',240,1797752949);
INSERT INTO results VALUES('quiz','bo','p2',4,'blank',0,1797752949);
INSERT INTO results VALUES('quiz','cy','p1',5,'blank',0,1797752949);
INSERT INTO results VALUES('quiz','cy','p2',6,'blank',0,1797752949);
CREATE TABLE history (
    id         INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    student    TEXT NOT NULL REFERENCES students,
    problem    TEXT NOT NULL COLLATE NOCASE,
    answer     INTEGER NOT NULL REFERENCES answers,
    verdict    TEXT NOT NULL,
    score      INTEGER,
    graded_at  INTEGER NOT NULL,
    FOREIGN KEY (assignment, problem) REFERENCES problems
);
CREATE TABLE overrides (
    id         INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    student    TEXT NOT NULL REFERENCES students,
    problem    TEXT NOT NULL COLLATE NOCASE,
    answer     INTEGER NOT NULL REFERENCES answers, -- the one that it was given for
    score      INTEGER,               -- NULL takes the override back
    reason     TEXT NOT NULL,
    made_at    INTEGER NOT NULL,
    attempt    INTEGER REFERENCES attempts, -- the one that counted then; the override follows it to another student
    judged     INTEGER,               -- the score that the answer had then
    group_id   TEXT,                  -- NULL if it was given to this student alone
    FOREIGN KEY (assignment, problem) REFERENCES problems
);
INSERT INTO overrides VALUES(1,'quiz','bo','p2',4,200,'Shown in class',1797752949,2,0,NULL);
CREATE INDEX files_by_attempt ON files (attempt);
CREATE INDEX senders_by_student ON senders (assignment, student);
CREATE INDEX history_by_student ON history (assignment, student, problem);
CREATE INDEX overrides_by_student ON overrides (assignment, student, problem);
COMMIT;
