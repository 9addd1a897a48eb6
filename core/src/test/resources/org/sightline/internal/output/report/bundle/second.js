import uPlot from "uplot";
import {
  next as count,
} from "../bundle/counter.js";
import { greeting } from "./first.js";
globalThis.outcome = [greeting, count(), typeof next, typeof uPlot];
