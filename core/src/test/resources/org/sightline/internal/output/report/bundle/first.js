import { next } from "./counter.js";
function name() {
  return "first";
}
export const greeting = `${name()}, ${next()}`;
