// What the server sends. This file is only for the type checker.

/** Latitude, then longitude. */
type Place = [number, number];
/** Polygons, each a list of rings. */
type Area = Place[][][];
/** A mission file's values. */
type Tree = string | Tree[] | { [key: string]: Tree };
/** Values by dotted key; null removes one. */
type Edits = Record<string, unknown>;

type Simulated = "all" | "sensors" | "";

interface Fault {
  key: string;
  line: number;
  message: string;
}
interface Offer {
  number: number;
  name: string;
  hectares: number;
  field: Area;
}
interface Sketch {
  field: Area;
  hectares: number;
  obstacles: number;
  channel: { region?: string; frequency?: string };
  offers: Offer[];
  docks: (Place | [])[];
  zones: Area[];
}
/** The cells of a sensor's row that can be edited, as they are written. */
type SensorCells = Partial<Record<"id" | "dev_eui" | "name" | "loss" | "model" | "interval", string>>;
interface ListedSensor extends SensorCells {
  key: string;
  at: Place;
}
type SensorChange = SensorCells & { lat?: number | string; lon?: number | string; removed?: true };
/** Changes to a sensor list that are not saved. It starts from a file, or from nothing. */
interface ListDraft {
  file: string;
  from: string;
  stamp: string;
  changes: (SensorChange & { sensor: string })[];
}
interface Mission {
  file: string;
  text: string;
  loraKeys: string[];
  models: string[];
  /** A name for a new sensor list. */
  freeList: string;
  sensors?: {
    storage: "CSV" | "INLINE" | "READ_ONLY";
    stamp: string;
    digest: string;
    orphans: number;
    repeatsPositions: boolean;
    list: ListedSensor[];
  };
  keys?: { state: "good" | "missing" | "faulty" | "elsewhere"; text: string };
  warnings?: string[];
  saved?: string;
  tree?: Tree;
  sketch?: Sketch;
  notes?: string[];
  fault?: Fault;
}
interface Folder {
  folder: string;
  missions: string[];
  tables: string[];
  plans: string[];
  imagery: string[];
}
/** Its height and radius are those at its start. */
interface Stretch {
  from: Place;
  height: number;
  radius: number;
  speed: number;
  length: number;
  swath: Place[];
}
/** With a stretch, the place at which that ends. */
interface Hover {
  at: Place;
  radius: number;
  height: number;
  listen: number;
  stretch?: Stretch;
}
interface Sortie {
  vehicle: number;
  dock: Place;
  start: number;
  duration: number;
  battery: number | null;
  route: Place[];
  blocked: Place[][];
  hovers: Hover[];
}
type Grade = "LIKELY" | "DOUBTFUL" | "UNLIKELY" | "LEFT_OUT";
interface Forecast {
  at: Place;
  grade: Grade;
  text: string;
}
interface Plan {
  field: Area;
  zones: Area;

  register: Place[];
  /** The worst first. */
  forecast: Forecast[];
  disks: boolean;
  goal: { text: string; unit: "sensors" | "readings" | "hovers"; target: number; earlier: number };
  kept: boolean;
  lora: boolean;
  sensorKind: "paper" | "lora" | "loggers" | "lorawan";
  reserve: number;
  statements: string[];
  /** The warnings, and then the assumptions. */
  cautions: string[];
  warnings: string[];
  assumptions: string[];
  records?: { total: number; least: number; most: number };
  longest: number;
  readings: number;
  /** Hovers, and the seconds of circuit, hovering and travel. */
  candidates: [number, number, number, number][];
  sorties: Sortie[];
  /** By the latest flight. */
  flown?: number[];
  simulated?: Simulated;
}
interface Planning {
  id: string;
  plan: string;
  resumed: boolean;
  notes: string[];
  drafts: number;
  stage: "running" | "done" | "cancelled" | "failed";
  step?: string;
  seconds?: number;
  fault?: Fault;
}
interface Vehicle {
  number: number;
  sortie: number;
  ended: boolean;
  /** By hover. */
  readings: number[];
  checks: ["OK" | "WARN" | "STOP", string, string][];
  transfer: { what: string; done: number; total: number };
  silent?: number;
  stale?: boolean;
  mode?: string;
  armed?: boolean;
  loss?: number;
  battery?: number;
  at?: Place;
  height?: number;
  speed?: number;
  phase?: string;
  seconds?: number;
  commanding?: boolean;
  hover?: number;
  listened?: number;
}
type Entry =
  | ["line", number, string, string, number]
  | ["track", number, number, number]
  | ["sensor", number, number]
  | ["hover", number, number];
interface ListedSensor {
  id: string;
  name: string;
  stage: "UNHEARD" | "HEARD" | "RUNNING" | "PAUSED" | "BROKEN_OFF" | "DONE";
  at?: Place;
  records?: number;
  left?: number;
  /** Whether what is left is counted, or only estimated. */
  exact?: boolean;
  dbm?: number | null;
  volts?: number | null;
  values?: string[];
}
/** Listening and a download from the bridge are shown as flights with no vehicle. */
interface Flight {
  id: string;
  task: "fly" | "watch" | "listen" | "drain";
  /** Of listening: so far, and in all. */
  seconds?: number | null;
  limit?: number | null;
  list: { changes: number; full: boolean; rows: ListedSensor[] };
  plan: string;
  folder: string;
  simulated: Simulated;
  stage: "preparing" | "flying" | "ended";
  flown: number[];
  vehicles: Vehicle[];
  feed: {
    from: number;
    entries: Entry[];
    alerts: string[];
    sensors: number;
    readings: number;
    hovers: number;
  };
  question?: { id: string; text: string; start: boolean };
  result?: { good: boolean; headline: string; detail: string; recorded: boolean };
}
interface State {
  planning?: Planning;
  flight?: Flight;
}
interface StoredSortie {
  folder: string;
  sortie: string;
  link: string;
  unfinished: boolean;
  bridge: boolean;
  outcome: string;
}
interface StoredFlight {
  folder: string;
  started?: string;
  simulated?: boolean;
  fault?: string;
  /** Whether it was recorded with no vehicle. */
  ground?: boolean;
  records: number;
  sensors: number;
  alerts: string[];
  files: string[];
  sorties: StoredSortie[];
}
/** Every row begins with its time in seconds. */
interface ReplayedSortie {
  sortie: number;
  /** Latitude, longitude, height, speed. */
  track: [number, number, number, number, number][];
  battery: [number, number][];
  events: [number, string][];
  /** Its closing, and its hover. */
  epochs: [number, number, number][];
}
interface Replay {
  plan: Plan;
  seconds: number;
  sorties: ReplayedSortie[];
  heard: number[];
  placed: [number, number, number][];
}
