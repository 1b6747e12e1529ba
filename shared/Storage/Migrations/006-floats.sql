-- The float becomes the unit of work: one pending row and one history for each, and one outbox for all messages.

-- A float waits for decisions from its first cycle on; 2147483647 stands for no cycle, when only its alerts are behind.
-- The lease names the run that is on its way, and the changed cycle is the earliest to have changed since that run left.
CREATE TABLE pending_floats (
  platform {key} PRIMARY KEY,
  first_cycle integer NOT NULL,
  profiles integer NOT NULL DEFAULT 0,
  lane integer NOT NULL,
  seen_at bigint NOT NULL,
  trace text NOT NULL DEFAULT '',
  is_news integer NOT NULL,
  due_at bigint NOT NULL DEFAULT 0,
  lease bigint,
  leased_until bigint NOT NULL DEFAULT 0,
  leased_profiles integer NOT NULL DEFAULT 0,
  attempts integer NOT NULL DEFAULT 0,
  changed_cycle integer
);
CREATE INDEX pending_floats_by_age ON pending_floats (lane, seen_at, platform);

CREATE TABLE parked_profiles (
  platform {key} NOT NULL,
  cycle integer NOT NULL,
  direction integer NOT NULL,
  number integer NOT NULL,
  cause text NOT NULL,
  PRIMARY KEY (platform, cycle, direction, number)
);

INSERT INTO parked_profiles SELECT platform, cycle, direction, number, cause FROM pending WHERE cause IS NOT NULL;
INSERT INTO pending_floats (platform, first_cycle, profiles, lane, seen_at, is_news)
  SELECT p.platform, min(p.cycle), count(*), min(p.lane), min(p.seen_at), max(f.has_news)
  FROM pending p JOIN floats f ON f.platform = p.platform WHERE p.cause IS NULL GROUP BY p.platform;
INSERT INTO pending_floats (platform, first_cycle, lane, seen_at, is_news)
  SELECT platform, 2147483647, 1, (SELECT coalesce(max(seen_at), 0) FROM files), has_news
  FROM floats WHERE is_stale = 1 AND platform NOT IN (SELECT platform FROM pending_floats);
DROP TABLE pending;
DROP INDEX floats_stale;
ALTER TABLE floats DROP COLUMN is_stale;
ALTER TABLE floats DROP COLUMN has_news;

-- A cache of what one model remembers of a float's cycles before the next one.
DROP TABLE summaries;
CREATE TABLE histories (
  platform {key} PRIMARY KEY,
  model_id {key} NOT NULL,
  rules_version integer NOT NULL,
  next_cycle integer NOT NULL,
  content {bytes} NOT NULL
);

-- Where the search for alerts can go on when a cycle is added, as JSON. Null has it start from the first cycle.
ALTER TABLE floats ADD COLUMN alert_bookmark text;

-- Whether the alert was news when it was raised, so that its end is news too. For an older alert that is the safe guess.
ALTER TABLE alerts ADD COLUMN was_news integer NOT NULL DEFAULT 1;

ALTER TABLE decisions ADD COLUMN rules_version integer NOT NULL DEFAULT 0;

-- A hash of the id of the file that the report came from, and when that file was fetched.
ALTER TABLE profiles ADD COLUMN file_hash bigint;
ALTER TABLE profiles ADD COLUMN read_at bigint;

-- Scorers only append here, and the rows are later folded into daily_counts and wording_counts. A reader adds both.
CREATE TABLE count_changes (
  day integer NOT NULL,
  verdict integer NOT NULL,
  wording {key},
  profiles bigint NOT NULL
);

-- Kind: 0 alert raised, 1 closed, 2 withdrawn, 3 decisions, 4 review. A float's messages leave by revision, and then by place.
DROP INDEX alert_messages_by_float;
ALTER TABLE alert_messages RENAME TO outbox;
ALTER TABLE outbox RENAME COLUMN change TO kind;
ALTER TABLE outbox RENAME COLUMN alert TO content;
ALTER TABLE outbox RENAME COLUMN sequence TO place;
ALTER TABLE outbox ADD COLUMN revision bigint NOT NULL DEFAULT 0;
CREATE INDEX outbox_by_float ON outbox (channel, platform, revision, place);

INSERT INTO outbox (channel, id, platform, place, kind, content, is_news, created_at, due_at, attempts)
  SELECT 0, id, '', 0, 4, id, 0, reviewed_at, 0, 0 FROM reviews WHERE published = 0;
DROP INDEX reviews_unpublished;
ALTER TABLE reviews DROP COLUMN published;

-- PostgreSQL's default compression costs more than all else that it does for a batch. A build without LZ4 keeps it.
{postgres} ALTER TABLE files ALTER content SET STORAGE EXTERNAL;
{postgres} DO $$ BEGIN
{postgres}   ALTER TABLE profiles ALTER levels SET COMPRESSION lz4, ALTER raw_flags SET COMPRESSION lz4, ALTER labels SET COMPRESSION lz4;
{postgres}   ALTER TABLE decisions ALTER flags SET COMPRESSION lz4, ALTER level_scores SET COMPRESSION lz4;
{postgres}   ALTER TABLE histories ALTER content SET COMPRESSION lz4;
{postgres} EXCEPTION WHEN feature_not_supported THEN NULL;
{postgres} END $$;
