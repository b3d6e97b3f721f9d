-- Version 1 of the gradebook. Scores are whole hundredths of a point, and times are seconds since 1970 in UTC.
PRAGMA application_id = 1263291973; -- "KLNE"
PRAGMA user_version = 1;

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

-- The files that a spec names.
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

-- What is unknown is ''.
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

-- Every attempt is kept.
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

CREATE TABLE files (
    attempt INTEGER NOT NULL REFERENCES attempts,
    name    TEXT NOT NULL,
    problem TEXT,                     -- set for a cell of a table of responses
    damage  TEXT,                     -- why its content could not be had
    content BLOB NOT NULL             -- the bytes as handed in
);
CREATE INDEX files_by_attempt ON files (attempt);

-- Files that named no student.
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

-- People as an assignment's downloads name them, so that a later roster or match can say who they are.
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
CREATE INDEX senders_by_student ON senders (assignment, student);

-- Whom a download's id stands for, as `grade --match` said.
CREATE TABLE matches (
    assignment  TEXT NOT NULL REFERENCES assignments,
    download_id TEXT NOT NULL COLLATE NOCASE,
    student     TEXT NOT NULL REFERENCES students,
    PRIMARY KEY (assignment, download_id)
);

-- Each distinct answer to a problem, judged once.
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

-- Apart from `answers`, so that a pass over a large class reads little.
CREATE TABLE feedback (
    answer INTEGER PRIMARY KEY REFERENCES answers,
    text   TEXT,                      -- of the answer
    result TEXT NOT NULL              -- the problem's object in `check --json`
);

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

-- What each result was before it changed.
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
CREATE INDEX history_by_student ON history (assignment, student, problem);

-- Only ever added to. The last one for a student and problem counts.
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
CREATE INDEX overrides_by_student ON overrides (assignment, student, problem);
