// What the server sends to the Data view. Times are Unix milliseconds. This file is only for the type checker.

/** A folder of flights, and whether its simulated ones are wanted. */
type SiteChoice = { site: string; simulated: boolean };
/** From, and to. */
type Span = [number, number];

interface SiteStatus {
  busy: boolean;
  version: string;
  /** Flights done, and in all. */
  indexed: number[];
  fault: string;
}
interface SiteSensor {
  id: string;
  name: string;
  at: Place | null;
  heard: number | null;
  silent: boolean;
  backlog: number | null;
  battery: number | null;
  signal: number | null;
  records: number;
  quantities: number[];
  remarks: string[];
}
interface SiteQuantity {
  label: string;
  unit: string;
  span: Span | null;
}
interface SiteSummary {
  flights: number;
  simulated: boolean;
  otherFlights: number;
  warnings: string[];
  quantities: SiteQuantity[];
  sensors: SiteSensor[];
}
/** Each run lies between two gaps, and has times and values in turn. */
interface Trace {
  sensor: string;
  runs: number[][];
}
interface Surface {
  columns: number;
  rows: number;
  /** North-west, north-east, south-west. */
  corners: [Place, Place, Place];
  outline: Place[];
  estimate: (number | null)[];
  error: (number | null)[];
}
interface Snapshot {
  time: number | null;
  sensors: string[];
  values: number[];
  notes: string[];
  surface?: Surface;
}
interface Delivery {
  stage: "running" | "done" | "stopped" | "failed";
  message: string;
  records: number;
  sensor: number;
  sensors: number;
}
