const median = (values) => [...values].sort((one, other) => one - other)[values.length >> 1];

/** Runs each job in turn, in alternating order, and returns each one's results. */
async function inTurns(rounds, jobs) {
  const results = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    const order = round % 2 ? Object.entries(jobs).reverse() : Object.entries(jobs);
    for (const [name, job] of order) results[name].push(await job());
  }
  return results;
}

/** The median of the ratios within each round, and their range. */
function describeRatio(values, baselines) {
  const ratios = values.map((value, round) => value / baselines[round]);
  return `${median(ratios).toFixed(2)} (${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)})`;
}

module.exports = { describeRatio, inTurns, median };
