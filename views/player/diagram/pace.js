// While a run plays fast, the view follows it only now and then, and once more when it stops.

const FAST = 90;
const FAST_IN_A_ROW = 4;
const BETWEEN_MOVES = 900;

/**
 * @param {() => void} follow
 * @returns {() => void} to be called at every step
 */
export function paced(follow) {
  let [lastCall, lastFollowed, fastCalls, timer] = [-Infinity, -Infinity, 0, 0];
  return () => {
    const now = performance.now();
    fastCalls = now - lastCall < FAST ? fastCalls + 1 : 0;
    clearTimeout(timer);
    if (fastCalls < FAST_IN_A_ROW || now - lastFollowed > BETWEEN_MOVES) {
      lastFollowed = now;
      follow();
    } else timer = setTimeout(follow, 2 * FAST);
    lastCall = performance.now();
  };
}
