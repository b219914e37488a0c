// A client works through sync responses from a server that is only a function, and sends a message after each.
import { isDebug, load, requireInProgram, startClock } from "./driving.mjs";

const [ROOMS, SYNCS, WARM_UP] = [20, 600, 100];
const ME = "@me:example.org";

// The package needs this, and Node 20 lacks it.
Promise.withResolvers ??= () => {
  const parts = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
};
// After an error the client would retry for ever.
setTimeout(() => {
  throw new Error("the client did not get through its syncs");
}, 60_000);

const { createClient } = await load("dist/src/matrix.js");
const loglevel = requireInProgram("loglevel");

const roomId = (number) => `!room${number % ROOMS}:example.org`;
let events = 0;
const event = (type, sender, content, rest) => ({
  type,
  sender,
  content,
  event_id: `$${++events}`,
  origin_server_ts: events,
  ...rest,
});
const member = (user) => event("m.room.member", user, { membership: "join" }, { state_key: user });
const text = (sender, rest) => event("m.room.message", sender, { msgtype: "m.text", body: "hello" }, rest);

const sent = [];
function respond(turn) {
  const join = {};
  for (let number = 0; number < (turn === 0 ? ROOMS : 3); number++) {
    const other = `@user${(turn + number) % 7}:example.org`;
    const timeline = turn === 0 ? [event("m.room.create", ME, {}, { state_key: "" }), member(ME)] : [member(other)];
    timeline.push(text(other), text(other));
    const receipt = { [`$${events}`]: { "m.read": { [other]: { ts: events } } } };
    join[roomId(turn + number)] = {
      timeline: { events: timeline },
      ephemeral: { events: [{ type: "m.receipt", content: receipt }] },
    };
  }
  for (const { room, echo } of sent.splice(0)) (join[room] ??= { timeline: { events: [] } }).timeline.events.push(echo);
  return {
    next_batch: `s${turn}`,
    rooms: { join },
    to_device: { events: [{ type: "m.ping", sender: ME, content: {} }] },
  };
}

let turn = 0;
let report;
async function fetchFn(address) {
  const path = decodeURIComponent(new URL(address).pathname);
  const [, room, transaction] = /rooms\/(.*)\/send\/.*\/(.*)/.exec(path) ?? [];
  if (room) {
    sent.push({ room, echo: text(ME, { unsigned: { transaction_id: transaction } }) });
    return Response.json({ event_id: `$${events}` });
  }
  if (!path.endsWith("/sync"))
    return Response.json({ versions: ["v1.11"], filter_id: "1", global: {}, capabilities: {} });
  if (turn === WARM_UP) report = startClock();
  if (turn === WARM_UP + SYNCS) await report(SYNCS, timelines);
  if (turn > 0) await client.sendMessage(roomId(turn), { msgtype: "m.text", body: "hi" }, `t${turn}`);
  return Response.json(respond(turn++));
}

const idsIn = (timeline) => timeline.getEvents().map((it) => it.getId());
const timelines = () => client.getRooms().map((room) => idsIn(room.getLiveTimeline()));

const client = createClient({
  baseUrl: "https://example.invalid",
  userId: ME,
  deviceId: "A",
  accessToken: "a",
  fetchFn,
});
for (const logger of Object.values(loglevel.getLoggers())) logger.setLevel(isDebug ? "debug" : "warn", false);
await client.startClient();
