import * as v from "valibot";
import { InputError } from "../common/input-error";
import { isRecord } from "../common/records";
import { suggest } from "../common/spelling";
import { type KnownNames, LEVELS, type Options, SEVERITIES } from "./options";
import { appendKey } from "./variables";

type Issue = v.BaseIssue<unknown>;

function expected(what: string): (issue: Issue) => string {
  return (issue) => `must be ${what}, not ${JSON.stringify(issue.input) ?? issue.received}.`;
}

function choice<const Choices extends readonly string[]>(choices: Choices): v.GenericSchema<unknown, Choices[number]> {
  return v.picklist(choices, (issue) => {
    const hint = typeof issue.input === "string" ? suggest(issue.input, choices) : "";
    return expected(`one of ${choices.map((name) => `"${name}"`).join(", ")}`)(issue) + hint;
  });
}

function list<Item>(item: v.GenericSchema<unknown, Item>): v.GenericSchema<unknown, Item[]> {
  return v.array(item, expected("an array"));
}

const record = v.custom<Record<string, unknown>>(isRecord, expected("an object"));

function object<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, v.InferOutput<v.StrictObjectSchema<Entries, undefined>>> {
  const describeKey = (issue: Issue): string =>
    issue.expected === "never" ? `is not known.${suggest(String(issue.input), Object.keys(entries))}` : "is missing.";
  return v.pipe(record, v.strictObject(entries, describeKey));
}

const level = choice(LEVELS);
const text = v.pipe(v.string(expected("a string")), v.nonEmpty("must not be empty."));
const texts = list(text);

// An environment variable can only supply a string.
const flag = v.pipe(
  v.unknown(),
  v.transform((value) => (value === "true" || value === "false" ? value === "true" : value)),
  v.boolean(expected("true or false")),
);

function createSchema(names: KnownNames): v.GenericSchema<unknown, Options> {
  const loggerEntry = v.pipe(
    object({
      type: v.optional(text),
      from: v.optional(text),
      name: v.optional(text),
      preset: v.optional(choice(names.presets)),
      guard: v.optional(text),
      thunk: v.optional(flag),
      methods: v.optional(v.pipe(record, v.record(v.string(), level))),
      ignore: v.optional(flag),
    }),
    v.check((entry) => entry.type !== undefined || entry.name !== undefined, 'needs a "type" or a "name" to match by.'),
    v.check((entry) => entry.from === undefined || entry.type !== undefined, 'has "from" but no "type".'),
  );

  const ruleSetting = v.optional(choice(["off", ...SEVERITIES]));

  const fileOptions = {
    levels: v.optional(list(level)),
    strategy: v.optional(choice(["auto", "guard", "thunk"])),
    stripBelow: v.optional(level),
    unknownCalls: v.optional(choice(["skip", "assume-pure"])),
    pure: v.optional(texts),
    impure: v.optional(texts),
    failOpen: v.optional(flag),
    loggers: v.optional(list(loggerEntry)),
    rules: v.optional(object(Object.fromEntries(names.rules.map((rule) => [rule, ruleSetting])))),
  };

  return object({
    ...fileOptions,
    include: v.optional(texts),
    exclude: v.optional(texts),
    overrides: v.optional(list(object({ files: texts, ...fileOptions }))),
  });
}

export function validateOptions(written: unknown, names: KnownNames): Options {
  const result = v.safeParse(createSchema(names), written, { abortPipeEarly: true });
  if (result.success) return result.output;
  const describe = (issue: Issue): string =>
    `option "${(issue.path ?? []).reduce((path, step) => appendKey(path, step.key), "")}" ${issue.message}`;
  throw new InputError(result.issues.map(describe).join(" Also, "));
}
