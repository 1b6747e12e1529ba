// The API's answers, as /openapi/v1.json describes them.

type Verdict = 'good' | 'suspect' | 'bad' | 'unscored';
type Parameter = 'pres' | 'temp' | 'psal';
type Values = (number | null)[];
type Counts = Record<Verdict, number>;
type FlagStrings = Record<Parameter, string>;
type Measurements = Record<Parameter, Values> & { cycle: number };
type Content = Node | string | null | false | undefined;

interface Window { earlyKeys?: string[] }

interface Session { reviewer: string | null; needs_token: boolean; max_upload_bytes: number; faults: string[] }

interface ProfileRow {
  platform: string; cycle: number; direction: string; profile: number;
  time: string | null; latitude: number | null; longitude: number | null; centre: string;
  score: number | null; decision: Verdict; reason: string; review: Verdict | null;
  tests_failed: string | null; position_qc: number | null; time_qc: number | null; fault: string | null;
  psal_correction: number | null; psal_correction_error: number | null;
}

interface Status {
  decisions: Counts;
  failures: { name: string; cause: string }[];
  pipeline: {
    model: string | null; missing_files: number; parked_files: number; parked_profiles: number;
    lanes: { lane: string; files: number; profiles: number; lag_seconds: number }[];
    sources: { source: string; polled_at: string | null }[];
  };
}

interface Overview { recent: ProfileRow[]; period: 'day' | 'month'; counts: { start: string; decisions: Counts }[] }

interface Paged<Item, Next> { items: Item[]; next: Next | null }

interface Signed { id: string; reviewer: string; reviewed_at: string; note: string; undone_by: string | null }

interface Change {
  parameter: Parameter | 'position' | 'time'; first_level: number | null; last_level: number | null;
  old_flag: number | null; new_flag: number | null;
}

interface ReviewRow extends Signed {
  decision: Verdict; position_qc: number | null; time_qc: number | null; range_id: string | null;
  changes: Change[]; accepts: boolean; is_outdated: boolean; calibration_verdict: CalibrationVerdict | null;
}

interface RangeRequest { parameter: string; flag: number; first_cycle: number; last_cycle: number | null; replaces: string | null }

interface RangeRow extends Signed, RangeRequest {}

interface RangePreview {
  profiles: number; delayed_mode_profiles: number;
  raised_values: number; lowered_values: number; lowered_file_values: number; lowered_cycles: number[];
}

interface AlertRow {
  platform: string; parameter: string; fault: string; first_cycle: number; raised_cycle: number; last_cycle: number;
  open: boolean; size: number | null; reason: string; flag: number;
  first_time: string | null; raised_time: string | null; last_time: string | null;
}

interface UnreviewedStretch { parameter: string; raised_cycle: number; flag: number; first_cycle: number; last_cycle: number | null }

interface FindingRow {
  platform: string; centre: string; alert: AlertRow | null; fault: string | null;
  profiles: number; bad: number; first_cycle: number; last_cycle: number; last_time: string | null; reason: string;
}

interface FindingPage extends Paged<FindingRow, number> {
  totals: { floats: number; open_alerts: number; other_profiles: number; hidden_delayed: number; behind: number };
}

interface FailedTest { number: number; name: string; overruled: boolean }

interface Span { least: number; most: number }

interface ProfilePlots {
  levels: Measurements; earlier: Measurements[]; axes: Record<Parameter, Span>;
  flags: FlagStrings; model_flags: FlagStrings; file_flags: FlagStrings | null; delayed_mode_flags: FlagStrings | null;
  final_flags?: FlagStrings;
  references: { parameter: Parameter; name: string; is_history: boolean; pres: number[]; expected: number[]; spread: number[] }[];
  density: { psal: number[]; temp: number[]; sigma: number[][] } | null;
}

interface ProfileDetail extends ProfilePlots {
  summary: ProfileRow; model: string; failed_tests: FailedTest[]; reviews: ReviewRow[]; has_delayed_mode_flags: boolean; revision: string;
  final_flags: FlagStrings; final_position_qc: number | null; final_time_qc: number | null; final_decision: Verdict;
}

interface Drift { pres: number; range: Span; cycles: { cycle: number; psal: number; expected: number; spread: number }[] }

type CycleFlags = Record<'model' | 'file' | 'delayed_mode' | 'review' | 'final', { flag: number; share: number } | null>;

interface FloatDetail {
  platform: string; profiles: ProfileRow[]; flags: CycleFlags[]; alerts: AlertRow[]; range_reviews: RangeRow[]; revision: string;
  unreviewed: UnreviewedStretch[];
  sections: { cycles: number[]; pres: number[]; temp: Values[]; psal: Values[] };
  deep_salinity: { pres: number; psal: Values } | null; drift: Drift | null;
}

type CalibrationVerdict = 'none' | 'correct' | 'reject';

interface CalibrationChoice { breaks: number[] | null; verdicts: Record<number, CalibrationVerdict> }

interface CalibrationStretch { first_cycle: number; last_cycle: number; verdict: CalibrationVerdict }

interface CalibrationRow extends Signed, CalibrationChoice { stretches: CalibrationStretch[] }

interface EvidenceFigure { title: string; caption: string; plots: string[]; wide_plot: string | null }

interface CalibrationDetail {
  summary: string; cannot_tell: string | null; stretches: CalibrationStretch[]; cycles: { cycle: number }[]; figures: EvidenceFigure[];
  accepted: CalibrationRow | null; unseen_profiles: number; reviews: CalibrationRow[]; revision: string;
}

interface ModelRow {
  id: string; method: string; in_use: boolean; added_at: string | null; profiles: number; floats: number; note: string | null;
  label: 'fault' | 'paper' | null; flags_conventions: boolean;
  skill: { split: string; auc: number; caught_at_one_percent: number; caught_at_five_percent: number; false_alarms: number[]; caught: number[] } | null;
}

interface ModelPage extends Paged<ModelRow, number> { in_use: string }

interface CopyRow { name: string; result: 'changed' | 'delayed_mode' | 'nothing_to_flag' }

interface PlottedFloat { platform: string; alerts: AlertRow[]; drift: Drift | null }

interface CheckResult {
  model: string; profiles: ProfileRow[]; warnings: string[]; problems: string[]; copies: CopyRow[] | null;
  plots: { profiles: { summary: ProfileRow; plots: ProfilePlots }[]; floats: PlottedFloat[] };
}
