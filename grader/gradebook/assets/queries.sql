-- Every statement that kleene runs, each under its name. A write that would change nothing does not happen.

--: begin_reading
PRAGMA foreign_keys = ON; BEGIN;

--: begin_writing
PRAGMA foreign_keys = ON; PRAGMA cache_size = -16384; BEGIN IMMEDIATE;

--: widen_cache
PRAGMA cache_size = -65536;

--: commit
COMMIT;

--: identify
SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version;

--: list_assignments
SELECT id FROM assignments ORDER BY id;

--: get_assignment
SELECT title, due, zone_name, zone_offset, late_per_day, late_grace, late_max_days, roster_headings, spec_name, spec,
    roster_maxima
FROM assignments WHERE id = ?1;

--: put_assignment
INSERT INTO assignments (id, title, spec_name, spec, due, zone_name, zone_offset, late_per_day, late_grace, late_max_days)
VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10)
ON CONFLICT (id) DO UPDATE SET title = ?2, spec_name = ?3, spec = ?4, due = ?5, zone_name = ?6, zone_offset = ?7,
    late_per_day = ?8, late_grace = ?9, late_max_days = ?10
WHERE spec IS NOT ?4 OR due IS NOT ?5;

--: put_roster_headings
UPDATE assignments SET roster_headings = ?2, roster_maxima = ?3
WHERE id = ?1 AND (roster_headings, roster_maxima) IS NOT (?2, ?3);

--: find_other_roster
SELECT id FROM assignments WHERE id <> ?1 AND roster_headings IS NOT NULL;

--: list_spec_files
SELECT name, content FROM spec_files WHERE assignment = ?1;

--: put_spec_file
INSERT INTO spec_files VALUES (?1, ?2, ?3) ON CONFLICT (assignment, name) DO UPDATE SET content = ?3 WHERE content IS NOT ?3;

--: list_problems
SELECT id, type, prompt, points FROM problems WHERE assignment = ?1 AND position IS NOT NULL ORDER BY position;

--: put_problem
INSERT INTO problems VALUES (?1, ?2, ?3, ?4, ?5, ?6)
ON CONFLICT (assignment, id) DO UPDATE SET id = ?2, position = ?3, type = ?4, prompt = ?5, points = ?6
WHERE (id COLLATE BINARY, position, type, prompt, points) IS NOT (?2, ?3, ?4, ?5, ?6);

--: retire_problem
UPDATE problems SET position = NULL WHERE assignment = ?1 AND id = ?2;

--: list_students
SELECT s.*, coalesce(e.participant, ''), coalesce(e.grade_modified, '')
FROM students s LEFT JOIN enrolments e ON e.assignment = ?1 AND e.student = s.id
WHERE e.is_on_roster OR NOT ?2 AND
    EXISTS (SELECT 1 FROM assignments a CROSS JOIN enrolments x ON x.assignment = a.id AND x.student = s.id)
ORDER BY s.id;

--: get_student
SELECT *, '', '' FROM students s WHERE id = ?1 AND
    EXISTS (SELECT 1 FROM assignments a CROSS JOIN enrolments x ON x.assignment = a.id AND x.student = s.id);

--: has_work
SELECT 1 FROM assignments a CROSS JOIN enrolments e ON e.assignment = a.id AND e.student = ?1
WHERE e.attempt IS NOT NULL OR e.extension IS NOT NULL
    OR EXISTS (SELECT 1 FROM overrides WHERE assignment = a.id AND student = ?1);

--: put_student
INSERT INTO students VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10)
ON CONFLICT (id) DO UPDATE SET name = ?2, first_name = ?3, last_name = ?4, email = ?5, login = ?6, number = ?7,
    section = ?8, canvas_id = ?9, brightspace_id = ?10
WHERE (name, first_name, last_name, email, login, number, section, canvas_id, brightspace_id)
    IS NOT (?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10);

--: enrol
INSERT INTO enrolments (assignment, student, is_on_roster, participant, grade_modified) VALUES (?1, ?2, ?3, ?4, ?5)
ON CONFLICT (assignment, student) DO UPDATE SET is_on_roster = max(is_on_roster, ?3),
    participant = coalesce(nullif(?4, ''), participant), grade_modified = coalesce(nullif(?5, ''), grade_modified)
WHERE ?3 > is_on_roster OR ?4 NOT IN ('', participant) OR ?5 NOT IN ('', grade_modified);

--: leave_roster
UPDATE enrolments SET is_on_roster = 0 WHERE assignment = ?1 AND student = ?2;

--: get_match
SELECT student FROM matches WHERE assignment = ?1 AND download_id = ?2;

--: put_match
INSERT INTO matches VALUES (?1, ?2, ?3)
ON CONFLICT (assignment, download_id) DO UPDATE SET student = ?3 WHERE student IS NOT ?3;

--: match_senders
INSERT OR REPLACE INTO matches SELECT ?1, download_id, ?3 FROM senders INDEXED BY senders_by_student
WHERE assignment = ?1 AND student = ?2;

--: get_sender
SELECT student, is_settled FROM senders WHERE assignment = ?1 AND download_id = ?2;

--: list_senders
SELECT download_id, name, '', '', email, login, number, '', canvas_id, brightspace_id, participant, ''
FROM senders WHERE assignment = ?1 AND EXISTS (SELECT 1 FROM senders WHERE assignment = ?1 AND NOT is_settled);

--: put_sender
INSERT INTO senders VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11)
ON CONFLICT (assignment, download_id) DO UPDATE SET student = ?3, is_settled = ?4, name = ?5, email = ?6, login = ?7,
    number = ?8, canvas_id = ?9, brightspace_id = ?10, participant = ?11
WHERE (student, is_settled, name, email, login, number, canvas_id, brightspace_id, participant)
    IS NOT (?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11);

--: settle_sender
UPDATE senders SET student = ?3, is_settled = 1
WHERE assignment = ?1 AND download_id = ?2 AND (student, is_settled) IS NOT (?3, 1);

--: list_same_holdings
SELECT s.assignment FROM assignments a CROSS JOIN senders s ON s.assignment = a.id AND s.download_id = ?2
WHERE a.id <> ?1 AND s.student = ?3 AND (s.canvas_id <> '' OR s.brightspace_id <> '');

--: lend_site_ids
UPDATE students SET (canvas_id, brightspace_id) = (
    SELECT coalesce(nullif(students.canvas_id, ''), canvas_id), coalesce(nullif(students.brightspace_id, ''), brightspace_id)
    FROM senders WHERE assignment = ?1 AND download_id = ?2)
WHERE id = ?3;

--: lend_participant
UPDATE enrolments SET participant = (SELECT participant FROM senders WHERE assignment = ?1 AND download_id = ?2)
WHERE assignment = ?1 AND student = ?3 AND participant = '';

--: take_back_site_ids
UPDATE students SET (canvas_id, brightspace_id) = (
    SELECT coalesce(nullif(students.canvas_id, canvas_id), ''), coalesce(nullif(students.brightspace_id, brightspace_id), '')
    FROM senders WHERE assignment = ?1 AND download_id = ?2)
WHERE id = ?3;

--: take_back_participant
UPDATE enrolments SET participant = '' WHERE assignment = ?1 AND student = ?3
    AND participant = (SELECT participant FROM senders WHERE assignment = ?1 AND download_id = ?2);

--: move_overrides
UPDATE overrides SET student = ?3
WHERE assignment = ?1 AND student = ?2 AND (SELECT sender FROM attempts WHERE id = overrides.attempt) = ?4 COLLATE NOCASE;

--: move_attempts
UPDATE OR IGNORE attempts SET student = ?3, handed_in = CASE WHEN label <> '' OR written_time IS NULL THEN handed_in END
WHERE assignment = ?1 AND student = ?2 AND sender = ?4;

--: count_last_arrival
UPDATE enrolments SET attempt = (
    SELECT id FROM attempts WHERE assignment = ?1 AND student = ?2 ORDER BY arrival DESC, handed_in DESC, id DESC)
WHERE assignment = ?1 AND student = ?2;

--: count_latest_time
UPDATE enrolments SET attempt = coalesce((
    SELECT id FROM attempts WHERE assignment = ?1 AND student = ?2
        AND handed_in > (SELECT handed_in FROM attempts WHERE id = enrolments.attempt)
    ORDER BY handed_in DESC, id DESC), attempt)
WHERE assignment = ?1 AND student = ?2;

--: has_decisions
SELECT 1 FROM enrolments WHERE assignment = ?1 AND student = ?2
    AND (extension IS NOT NULL OR EXISTS (SELECT 1 FROM overrides WHERE assignment = ?1 AND student = ?2));

--: list_extended
SELECT student FROM enrolments WHERE assignment = ?1 AND extension IS NOT NULL;

--: is_off_roster
SELECT 1 FROM enrolments WHERE assignment = ?1 AND student = ?2 AND NOT is_on_roster;

--: merge_attempts
UPDATE OR IGNORE attempts SET student = ?3 WHERE assignment = ?1 AND student = ?2;

--: merge_overrides
UPDATE overrides SET student = ?3 WHERE assignment = ?1 AND student = ?2;

--: merge_history
UPDATE history SET student = ?3 WHERE assignment = ?1 AND student = ?2;

--: merge_enrolment
UPDATE enrolments SET extension = coalesce(extension, (SELECT extension FROM enrolments WHERE assignment = ?1 AND student = ?2))
WHERE assignment = ?1 AND student = ?3;

--: merge_senders
UPDATE senders INDEXED BY senders_by_student SET student = ?3 WHERE assignment = ?1 AND student = ?2;

--: merge_results
DELETE FROM results WHERE assignment = ?1 AND student = ?2 AND student IS NOT ?3;

--: merge_leftover
DELETE FROM enrolments WHERE assignment = ?1 AND student = ?2 AND student IS NOT ?3;

--: create_staging
CREATE TEMP TABLE staged (number INTEGER PRIMARY KEY, digest TEXT NOT NULL, damage TEXT, content BLOB NOT NULL);

--: stage
INSERT INTO staged VALUES (?1, ?2, ?3, ?4);

--: get_staged_digest
SELECT digest FROM staged WHERE number = ?1;

--: keep_staged
INSERT INTO files SELECT ?2, ?3, ?4, damage, content FROM staged WHERE number = ?1;

--: keep_stray
INSERT OR IGNORE INTO stray_files SELECT ?2, ?3, digest, ?4, content FROM staged WHERE number = ?1;

--: list_strays
SELECT DISTINCT path, reason FROM stray_files WHERE assignment = ?1 ORDER BY path;

--: find_attempt
SELECT id FROM attempts WHERE assignment = ?1 AND student = ?2 AND digest = ?3;

--: add_attempt
INSERT INTO attempts (assignment, student, sender, digest, label, arrival, is_part, is_marked_late)
VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8);

--: next_arrival
SELECT coalesce(max(arrival), 0) + 1 FROM attempts WHERE assignment = ?1;

--: renew_attempt
UPDATE attempts SET arrival = ?2, is_part = ?3 WHERE id = ?1;

--: is_in_force
SELECT 1 FROM enrolments e JOIN attempts counted ON counted.id = e.attempt JOIN attempts a ON a.id = ?3
WHERE e.assignment = ?1 AND e.student = ?2 AND (a.id = counted.id OR a.is_part AND counted.is_part AND a.arrival = counted.arrival);

--: mark_late
UPDATE attempts SET is_marked_late = 1 WHERE id = ?1 AND NOT is_marked_late;

--: list_marked_late
SELECT e.student FROM enrolments e JOIN attempts a ON a.id = e.attempt
WHERE e.assignment = ?1 AND a.is_marked_late ORDER BY e.student;

--: date_attempt
UPDATE attempts SET handed_in = ?2, written_time = ?3 WHERE id = ?1 AND handed_in IS NOT ?2;

--: put_roster_time
UPDATE enrolments SET roster_time = ?3, written_time = ?4 WHERE assignment = ?1 AND student = ?2 AND roster_time IS NOT ?3;

--: date_from_roster
-- A later time in a Moodle worksheet is that of other files, unless these only took over an earlier attempt's time.
UPDATE attempts SET (handed_in, written_time) = (
    SELECT roster_time, written_time FROM enrolments WHERE assignment = ?1 AND student = attempts.student)
WHERE id IN (
    SELECT a.id FROM enrolments e JOIN attempts a ON a.id = e.attempt
    WHERE e.assignment = ?1 AND a.label = '' AND e.roster_time IS NOT NULL AND a.handed_in IS NOT e.roster_time
    AND (a.handed_in IS NULL OR e.participant = '' OR e.roster_time < a.handed_in OR
        EXISTS (SELECT 1 FROM attempts other WHERE other.assignment = ?1 AND other.student = a.student
        AND other.arrival < a.arrival AND other.handed_in = a.handed_in)));

--: list_not_downloaded
SELECT e.student FROM enrolments e LEFT JOIN attempts a ON a.id = e.attempt
WHERE e.assignment = ?1 AND e.participant <> '' AND a.label = '' AND e.roster_time > a.handed_in;

--: list_old_times
SELECT e.student FROM enrolments e JOIN attempts a ON a.id = e.attempt
WHERE e.assignment = ?1 AND a.label = '' AND a.handed_in = e.roster_time AND
    EXISTS (SELECT 1 FROM attempts other WHERE other.assignment = ?1 AND other.student = a.student
        AND other.arrival < a.arrival AND other.handed_in = a.handed_in);

--: list_attempt_times
SELECT id, handed_in, written_time FROM attempts WHERE assignment = ?1 AND handed_in IS NOT NULL AND written_time IS NOT NULL;

--: list_roster_times
SELECT student, roster_time, written_time FROM enrolments WHERE assignment = ?1 AND roster_time IS NOT NULL;

--: count_attempt
UPDATE enrolments SET attempt = ?3
WHERE assignment = ?1 AND student = ?2 AND attempt IS NOT ?3 AND NOT EXISTS (
    SELECT 1 FROM attempts old, attempts new
    WHERE old.id = enrolments.attempt AND new.id = ?3 AND old.handed_in > new.handed_in);

--: list_files
SELECT f.name, f.problem, f.damage, f.content
FROM attempts counted CROSS JOIN attempts a ON a.assignment = counted.assignment AND a.student = counted.student
    CROSS JOIN files f ON f.attempt = a.id
WHERE counted.id = ?1 AND (a.id = ?1 OR a.is_part AND counted.is_part AND a.arrival = counted.arrival) ORDER BY f.rowid;

--: list_attempts
SELECT a.id, a.handed_in, (SELECT group_concat(name, ', ') FROM files WHERE attempt = a.id), a.is_marked_late,
    a.id = counted.id OR a.is_part AND counted.is_part AND a.arrival = counted.arrival
FROM attempts a LEFT JOIN attempts counted ON counted.id = ?3
WHERE a.assignment = ?1 AND a.student = ?2 ORDER BY a.handed_in, a.id;

--: count_enrolled
SELECT count(*) FROM enrolments WHERE assignment = ?1;

--: next_record
SELECT s.*, e.participant, e.grade_modified, e.is_on_roster, e.attempt, a.handed_in, e.extension, e.notes,
    (SELECT count(*) FROM attempts one WHERE assignment = ?1 AND student = s.id AND NOT (is_part AND EXISTS (
        SELECT 1 FROM attempts WHERE assignment = ?1 AND student = s.id AND is_part AND arrival = one.arrival AND id < one.id)))
FROM enrolments e JOIN students s ON s.id = e.student LEFT JOIN attempts a ON a.id = e.attempt
WHERE e.assignment = ?1 AND e.student >= ?2 AND (?3 OR e.student > ?2) ORDER BY e.student LIMIT 1;

--: list_marks
SELECT p.position, r.answer, r.verdict, r.score, a.group_id, a.layout
FROM results r JOIN problems p ON p.assignment = r.assignment AND p.id = r.problem JOIN answers a ON a.id = r.answer
WHERE r.assignment = ?1 AND r.student = ?2 AND p.position IS NOT NULL;

--: list_overrides
SELECT p.position, o.answer, o.score, o.reason, o.judged, o.group_id IS NULL
FROM overrides o JOIN problems p ON p.assignment = o.assignment AND p.id = o.problem
WHERE o.assignment = ?1 AND o.student = ?2 AND p.position IS NOT NULL ORDER BY o.id;

--: put_notes
UPDATE enrolments SET notes = ?3 WHERE assignment = ?1 AND student = ?2 AND notes IS NOT ?3;

--: extend
UPDATE enrolments SET extension = ?3 WHERE assignment = ?1 AND student = ?2;

--: find_answer
SELECT id, verdict, score FROM answers WHERE assignment = ?1 AND problem = ?2 AND digest = ?3;

--: last_answer
SELECT coalesce(max(id), 0) FROM answers;

--: get_answer
SELECT text, result FROM feedback WHERE answer = ?1;

--: put_answer
INSERT INTO answers VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)
ON CONFLICT (id) DO UPDATE SET verdict = ?5, score = ?6, group_id = ?7, layout = ?8
WHERE (verdict, score, group_id, layout) IS NOT (?5, ?6, ?7, ?8);

--: put_feedback
INSERT INTO feedback VALUES (?1, ?2, ?3) ON CONFLICT (answer) DO UPDATE SET result = ?3 WHERE result IS NOT ?3;

--: archive_result
INSERT INTO history (assignment, student, problem, answer, verdict, score, graded_at)
SELECT * FROM results WHERE assignment = ?1 AND student = ?2 AND problem = ?3;

--: put_result
INSERT OR REPLACE INTO results VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7);

--: add_override
INSERT INTO overrides (assignment, student, problem, answer, score, reason, made_at, judged, group_id, attempt)
VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, (SELECT attempt FROM enrolments WHERE assignment = ?1 AND student = ?2));

--: has_revisions
SELECT 1 FROM history WHERE assignment = ?1 UNION ALL SELECT 1 FROM overrides WHERE assignment = ?1;

--: list_events
SELECT graded_at, answer, verdict, score, NULL, 0 AS kind, id FROM history WHERE assignment = ?1 AND student = ?2 AND problem = ?3
UNION ALL SELECT graded_at, answer, verdict, score, NULL, 1, 0 FROM results WHERE assignment = ?1 AND student = ?2 AND problem = ?3
UNION ALL SELECT made_at, answer, NULL, score, reason, 2, id FROM overrides WHERE assignment = ?1 AND student = ?2 AND problem = ?3
ORDER BY 1, kind, id;
