-- Each profile's last change. The numbers come from the counter's one row, whose lock puts them in the order of the commits.
CREATE TABLE changes (
  platform {key} NOT NULL,
  cycle integer NOT NULL,
  direction integer NOT NULL,
  number integer NOT NULL,
  change bigint NOT NULL,
  changed_at bigint NOT NULL,
  PRIMARY KEY (platform, cycle, direction, number)
);
INSERT INTO changes
  SELECT platform, cycle, direction, number, row_number() OVER (ORDER BY decided_at, platform, cycle, direction, number), decided_at
  FROM decisions;
CREATE INDEX changes_by_number ON changes (change);
CREATE INDEX changes_by_time ON changes (changed_at, change);

CREATE TABLE change_counter (
  change bigint NOT NULL,
  changed_at bigint NOT NULL
);
INSERT INTO change_counter SELECT coalesce(max(change), 0), coalesce(max(changed_at), 0) FROM changes;

-- 1 while a revised profile still has the decision on its earlier version.
ALTER TABLE decisions ADD COLUMN is_outdated integer NOT NULL DEFAULT 0;
UPDATE decisions SET is_outdated = 1 WHERE (platform, cycle, direction, number) IN (
  SELECT d.platform, d.cycle, d.direction, d.number
  FROM pending_floats p JOIN decisions d ON d.platform = p.platform AND d.cycle >= p.first_cycle);
