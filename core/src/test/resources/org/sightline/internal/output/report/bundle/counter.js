let count = 0;
function name() {
  return "counter";
}
export async function unused() {}
export const next = () => `${name()} ${++count}`;
