// Conditions that look the threshold up: first-use lookups, and near misses that a second run would show.
const ANY = false;

/** `$` is a fresh name. Each declares `$(key)`, which gives a threshold, and `$state`. */
const LOOKUPS = [
  `const $state = new Map<string, number>();
  function $(key: string): number { let it = $state.get(key); if (it === undefined) { it = threshold; $state.set(key, it); } return it; }`,
  `const $state: Record<string, number> = {};
  const $ = (key: string): number => ($state[key] ??= threshold);`,
  `const $state: Record<string, number> = {};
  function $(key: string): number { while ($state[key] == undefined) { if (key.length > 4) return ($state[key] = threshold); $state[key] = 3; } return $state[key]; }`,
  `const $state = new Map<string, number>();
  function $(key: string): number { if (!$state.has(key)) $state.set(key, threshold); return $state.get(key)!; }`,
  `let $state: { limit: number } | undefined;
  function $made() { if (!$state) { see("made"); $state = { limit: threshold }; } return $state; }
  const $ = (_key: string): number => $made().limit;`,
  `const $state = { own: undefined as { limit: number } | undefined, get made() { return (this.own ??= (see("made"), { limit: threshold })); } };
  const $ = (_key: string): number => $state.made.limit;`,
  // It throws at first.
  `let $state: { limit: number } | undefined, $tries = 0;
  function $made() { if (!$state) { see("try"); if ($tries++ === 0) throw new Error("deliberate"); $state = { limit: threshold }; } return $state; }
  const $ = (_key: string): number => $made().limit;`,
  // It changes what other conditions read.
  `let $state: { limit: number } | undefined;
  function $made() { if (!$state) { threshold = settings.threshold = 3 - threshold; $state = { limit: threshold }; } return $state; }
  const $ = (_key: string): number => $made().limit;`,
  // The first answer differs.
  `const $state: Record<string, number> = {};
  function $(key: string): number { if (!$state[key]) { $state[key] = 3; return 0; } return $state[key]; }`,
  `const $state = new Map<string, number>();
  function $(key: string): number { let it = $state.get(key); if (it === undefined) { it = 0; $state.set(key, 3); } return it; }`,
  `const $state = new Set<string>();
  function $(key: string): number { if ($state.has(key)) return 3; $state.add(key); return 0; }`,
  `const $state: Record<string, number> = {};
  function $(key: string): number { const before = $state[key]; if (before === undefined) $state[key] = 3; return before ?? 0; }`,
  // It stays empty, or is emptied again.
  `let $state: { limit: number } | undefined;
  const $load = (): { limit: number } | undefined => (see("load"), undefined);
  function $made() { if (!$state) $state = $load(); return $state; }
  const $ = (_key: string): number => $made()?.limit ?? threshold;`,
  `let $state: { limit: number } | undefined;
  function $made() { if (!$state) { see("load"); if (threshold > 1) return undefined; $state = { limit: threshold }; } return $state; }
  const $ = (_key: string): number => $made()?.limit ?? threshold;`,
  `let $state: object | undefined;
  function $(_key: string): number { if (!$state) { $state = {}; see("busy"); $state = undefined; } return threshold; }`,
  `let $state = 0;
  function $(_key: string): number { if (!$state) { see("load"); $state = threshold; } return $state; }`,
  `let $state = 0;
  function $(_key: string): number { if ($state < 2) $state++; return threshold; }`,
  // It is handed in.
  `const $state = { made: 0 }, $ = ((get: () => number) => (_key: string): number => get())(() => threshold);`,
  `const $state = { made: 0 }, $ = ((get: () => number) => (_key: string): number => get())(() => $state.made++ % 4);`,
  ...["", "g", "y"].map(
    (
      flags,
    ) => `const $all = [new RegExp("e" + "", "${flags}" + "")], $state = { get at() { return $all[0].lastIndex; } };
    const $ = (key: string): number => ($all.some((it) => it.test(key)) ? threshold : 3);`,
  ),
];

const declareLookup = (code, declare) => declare(`${code}\nwatched.push(() => $state);`);

const OFF = LOOKUPS.map((code) => [ANY, [], (_, { declare }) => `rank < ${declareLookup(code, declare)}(level)`]);

/** What a function reads before its lookup must not change because a guard has run that. */
const STEP = LOOKUPS.slice(0, 5).map((code) => [
  ANY,
  ["off"],
  ([off], { declare }) => {
    const name = declareLookup(code, declare);
    const isCold = code.includes("Map")
      ? `!${name}state.has(level)`
      : code.includes("Record")
        ? `!${name}state[level]`
        : `!${name}state`;
    return `if (${isCold}) { ${name}(level); if (!(${off()})) see("first"); }`;
  },
]);

module.exports = { OFF, STEP };
