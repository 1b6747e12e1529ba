// The API's answers, as /openapi/v1.json describes them.

type Verdict = 'good' | 'suspect' | 'bad' | 'unscored';
type Parameter = 'pres' | 'temp' | 'psal';
type Values = (number | null)[];
type Counts = Record<Verdict, number>;
type FlagStrings = Record<Parameter, string>;
type Measurements = Record<Parameter, Values> & { cycle: number };
type Content = Node | string | null | false | undefined;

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

interface ReviewRow { id: string; reviewer: string; reviewed_at: string; decision: Verdict; note: string; undone_by: string | null }

interface FlagChange { parameter: string; first_level: number; last_level: number; flag: number }

interface FailedTest { number: number; name: string; overruled: boolean }

interface ProfileDetail {
  summary: ProfileRow; model: string; levels: Measurements; flags: FlagStrings; model_flags: FlagStrings;
  failed_tests: FailedTest[]; earlier: Measurements[];
  density: { psal: number[]; temp: number[]; sigma: number[][] } | null;
  reviews: ReviewRow[]; has_delayed_mode_flags: boolean;
}

interface FloatDetail {
  platform: string; profiles: ProfileRow[];
  sections: { cycles: number[]; pres: number[]; temp: Values[]; psal: Values[] };
  deep_salinity: { pres: number; psal: Values } | null;
}

interface ModelRow {
  id: string; method: string; in_use: boolean; added_at: string | null; profiles: number; floats: number; note: string | null;
  label: 'fault' | 'paper' | null; flags_conventions: boolean;
  skill: { split: string; auc: number; caught_at_one_percent: number; caught_at_five_percent: number; false_alarms: number[]; caught: number[] } | null;
}

interface CheckResult { model: string; profiles: ProfileRow[]; warnings: string[]; problems: string[] }
