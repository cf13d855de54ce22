// What the server sends the pages. Live/Views writes it.

export type Phase = "report" | "perform" | "learn";
export type Ask = "order" | Phase;
export type AnsweredBy = "person" | "program" | "strategy-as-empty" | "strategy-as-late";
export type Conduct = "comply" | "refuse" | "hide-stock";

export interface Stage {
  /** 0 in a practice round. */
  game: number;
  round: number;
  rounds: number;
  phase: "lobby" | Phase | "finished";
  paused: boolean;
  terms: string;
  carries_over: boolean;
}

export interface Violation {
  kind: "unsold" | "refused-to-ship" | "refused-to-accept" | "hidden-stock";
  units: number;
}

export interface Shelf {
  /** By rounds since they arrived. */
  by_age: number[];
  /** By rounds until they arrive. */
  on_order: number[];
  /** Null where the goods keep for ever. */
  life: number | null;
  /** Whether customers take the oldest units first, or the freshest. */
  issue: "fifo" | "lifo";
}

export interface Order {
  shelf: Shelf;
  usual: number;
  limit: number;
  lead_time: number;
  price: number;
  penalty: number;
  salvage: number;
  purchase_cost: number;
  holding_cost: number;
  disposal_cost: number;
}

export interface StockFlow {
  ordered: number;
  sold: number;
  lost: number;
  expired: number;
  carried: number;
  stock_built: number;
  profit: number;
}

export interface Facts {
  /** Null unless stock carries over, as are an order, a round's stock and a profit. */
  shelf: Shelf | null;
  /** The units that expire at the end of this round, if it ships none. */
  expiring: number;
  stock: number;
  salvage: number;
  demand: number;
  price: number;
  penalty: number;
  outside_price: number;
  /** For a unit in breach. Where it varies, the most that it can be. */
  fine: number;
  fine_varies: boolean;
  /** For a whole round. */
  fine_cap: number | null;
  audit_probability: number;
}

/** The open question, as a seat's page hands it to a card. */
export interface Asked {
  /** Sets it apart from every other question. */
  key: string;
  answer(answer: object): void;
}

export interface Contract {
  ship: { shop: string; units: number }[];
  accept: { shop: string; units: number }[];
  net: number;
}

export interface RoundSummary {
  round: number;
  gain: number;
  truthful_gain: number;
  deviated: boolean;
  stood_in: boolean;
  stock: StockFlow | null;
}

export interface Result {
  summary: RoundSummary;
  lines: { item: string; units: number; amount: number }[];
  staying_out: number;
  fine: number;
  violations: Violation[];
  audited: boolean;
}

export interface SeatView {
  stage: Stage;
  /** The current game, even during its practice round. */
  game: number;
  shop: string;
  name: string;
  rules: string[];
  /** Null without sanctions. */
  standing: { is_good: boolean; words: string } | null;
  /** Only while the seat is suspended. */
  market: Market | null;
  question: { ask: Ask; seconds_left: number } | null;
  order: Order | null;
  facts: Facts | null;
  report: { by: AnsweredBy; said: { stock: number; salvage: number } | null } | null;
  contract: Contract | null;
  conduct: { by: AnsweredBy; chosen: Conduct | null } | null;
  result: Result | null;
  history: RoundSummary[];
  gain: number;
  truthful_gain: number;
  profit: number | null;
}

export interface Layout {
  is_map: boolean;
  names: string[];
  /** The stores', and then the junctions'. */
  points: [number, number][];
  edges: [number, number][];
  /** Each retailer's store. */
  places: number[];
}

export interface Shop {
  id: string;
  name: string;
  holder: "strategy" | "empty" | "program" | "person";
  awaited: boolean;
  late: boolean;
  /** The step that it is on. Null in good standing. */
  sanction: string | null;
  audited: boolean;
  violations: Violation[];
  fine: number;
}

export interface Market {
  stage: Stage;
  seconds_left: number | null;
  shops: Shop[];
  shipments: { from: number; to: number; units: number }[];
  balance: number;
  fines: number;
  units_shipped: number;
}

export interface Tally {
  gain: number;
  gain_over_truth: number;
  gain_if_all_honest: number;
  sales_lost: number;
  deviations: number;
  fines: number;
}

export interface DebriefGame extends Tally {
  number: number;
  terms: string;
  rounds: number;
  balance: number;
}

export interface ShopsGame extends Tally {
  names: string[];
  has_stand_in: boolean;
  last_deviation: string | null;
}

export interface Debrief {
  carries_over: boolean;
  games: DebriefGame[];
  shops: { id: string; games: ShopsGame[] }[];
}

export interface Scores {
  games: number[];
  /** The best first. A score is null for a game that they did not play. */
  players: { name: string; scores: (number | null)[]; total: number }[];
}

export interface Joining {
  url: string;
  code: string;
  is_loopback: boolean;
}

/** Without the projector's secret, it has only the market. */
export interface ProjectorView {
  market: Market;
  joining?: Joining | null;
  debrief?: Debrief | null;
  scores?: Scores | null;
}

export interface HostView extends Required<ProjectorView> {
  scores: Scores;
  shows_scores: boolean;
  /** The seats whose page is open. */
  connected: string[];
  /** The current game, even during its practice round. */
  game: number;
  started: boolean;
  revealed: boolean;
  pace: number;
  deadline: number;
  projector: string;
  links: Record<string, string>;
  mechanisms: string[];
  rules: {
    mechanism: string;
    fine: string;
    fine_cap: string;
    audit_probability: number;
    sanctions: boolean;
    rounds: number;
  };
}
