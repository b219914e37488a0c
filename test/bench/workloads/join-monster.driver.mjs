// A blog's GraphQL server answers three queries, from a database that is only a function.
import assert from "node:assert";
import { repeat, requireInProgram, setUpDebug } from "./driving.mjs";

setUpDebug("join-monster");
const joinMonster = requireInProgram("./dist").default;
const { buildSchema, graphql } = requireInProgram("graphql");

const schema = buildSchema(`
  type Query { users: [User], user(id: Int): User }
  type User { id: Int, name: String, email: String, posts: [Post] }
  type Post { id: Int, title: String, body: String, comments: [Comment] }
  type Comment { id: Int, body: String }
`);
const fieldsOf = (type) => schema.getType(type).getFields();
for (const type of ["User", "Post", "Comment"])
  Object.assign(schema.getType(type)._typeConfig, { sqlTable: `${type.toLowerCase()}s`, uniqueKey: "id" });
fieldsOf("User").posts.sqlJoin = (user, post) => `${user}.id = ${post}.author_id`;
fieldsOf("Post").comments.sqlJoin = (post, comment) => `${post}.id = ${comment}.post_id`;
fieldsOf("Query").user.where = (user, { id }) => `${user}.id = ${id}`;
for (const field of Object.values(fieldsOf("Query")))
  field.resolve = (parent, args, context, info) => joinMonster(info, context, select, { dialect: "pg" });

const ids = (count, parent = 0) => Array.from({ length: count }, (_, index) => parent * count + index + 1);
const TABLE = ids(10).flatMap((user) =>
  ids(3, user).flatMap((post) =>
    ids(2, post).map((comment) => ({
      id: user,
      name: `User ${user}`,
      email: `user${user}@example.org`,
      posts__id: post,
      posts__title: `Notes from week ${post}`,
      posts__body: "We moved the search index to its own server, and pages now load in half the time.",
      posts__comments__id: comment,
      posts__comments__body: "Thanks for writing this up.",
    })),
  ),
);

const answers = new Map();
async function select(sql) {
  if (!answers.has(sql)) {
    const columns = [...sql.matchAll(/ AS "(\w+)"/g)].map(([, name]) => name);
    const id = /WHERE .* = (\d+)/.exec(sql)?.[1];
    const rows = TABLE.filter((row) => !id || row.id === Number(id)).map((row) => JSON.stringify(row, columns));
    answers.set(sql, `[${[...new Set(rows)]}]`);
  }
  return JSON.parse(answers.get(sql));
}

const QUERIES = [
  "{ users { id name email } }",
  "{ users { name posts { id title } } }",
  "{ user(id: 4) { name email posts { title body comments { id body } } } }",
];

await repeat(
  600,
  async () => {
    const results = await Promise.all(QUERIES.map((query) => graphql(schema, query)));
    for (const { errors } of results) assert.ifError(errors?.[0]);
    return results;
  },
  (results) => [results, [...answers.keys()]],
);
