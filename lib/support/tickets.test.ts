import { expect } from "vitest";
import { assignAlert, assignTicket } from "@/lib/notifications/assign-work";
import { flagConcern } from "@/lib/safety/flag-concern";
import { aFamily, aNurse, aStaff, booked, payable } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { alertDetail, listAlerts, noteAlert, resolveAlert } from "./alert-queue";
import { markThreadRead, readThread, sendMessage } from "./messages";
import { askForHelp, coordinationTicketOf, countUnreadMessages, listMyTickets } from "./my-tickets";
import { changeTicketStatus, listTickets, ticketBacklog, ticketDetail } from "./ticket-queue";

const bodies = async (ctx, code) => (await readThread(ctx, code)).messages.map(({ body }) => body);
const queue = async (staff, view) => (await listTickets(staff, { view, page: 1 })).items.map(({ code }) => code);
const help = (ctx, topic, booking?) => askForHelp(ctx, { topic, booking, body: "سلام" });

async function coordinating(world, scene = booked) {
  const { family, nurse, code: booking } = await scene(world);
  const { code } = await coordinationTicketOf(family.ctx, booking);
  return { family: family.ctx, nurse: nurse.ctx, booking, code };
}

test("an internal note leaves no trace for a family or a nurse", async ({ world }) => {
  const { family, nurse, code } = await coordinating(world);
  const support = await aStaff(world, "support");
  await sendMessage(family, { code, body: "زنگ دوم" });
  await sendMessage(support, { code, body: "در خدمتیم" });
  const everythingOf = async (ctx) => [
    await readThread(ctx, code),
    await listMyTickets(ctx, 1),
    await countUnreadMessages(ctx),
  ];
  const before = [await everythingOf(family), await everythingOf(nurse)];

  await world.advance(5);
  await sendMessage(support, { code, body: "محرمانه", isInternal: true });
  expect([await everythingOf(family), await everythingOf(nurse)]).toEqual(before);
  expect(await bodies(support, code)).toEqual(["زنگ دوم", "در خدمتیم", "محرمانه"]);
  expect(JSON.stringify(before)).not.toContain("همکار");

  const note = (await readThread(support, code)).messages.at(-1).code;
  await refusedAs(markThreadRead(family, { code, message: note }), "not_found");
  await refusedAs(sendMessage(nurse, { code, body: "x", isInternal: true }), "forbidden");
  expect((await world.column("select body::text from ticket_messages")).join()).not.toContain("محرمانه");
});

test("a ticket is seen by those in it, and by the roles that work its kind", async ({ world }) => {
  const { family, nurse, booking, code } = await coordinating(world);
  const [complaint, refund] = [await help(family, "booking", booking), await help(family, "refund", booking)];
  const [finance, stranger] = [await aStaff(world, "finance"), (await aFamily(world)).ctx];

  for (const outsider of [stranger, (await aNurse(world)).ctx, finance]) {
    await refusedAs(readThread(outsider, code), "not_found");
    await refusedAs(sendMessage(outsider, { code, body: "x" }), "not_found");
  }
  await refusedAs(readThread(nurse, complaint.code), "not_found");
  await refusedAs(readThread(await aStaff(world, "moderator"), code), "forbidden");
  await refusedAs(help(stranger, "booking", booking), "not_found");
  expect(await queue(finance, "open")).toEqual([refund.code]);
});

test("unread counts stop at the message that was on screen", async ({ world }) => {
  const { family, nurse, code } = await coordinating(world);
  await sendMessage(family, { code, body: "یک" });
  const [seen] = (await readThread(nurse, code)).messages;
  await sendMessage(family, { code, body: "دو" });
  expect([await countUnreadMessages(nurse), await countUnreadMessages(family)]).toEqual([2, 0]);
  await markThreadRead(nurse, { code, message: seen.code });
  expect(await countUnreadMessages(nurse)).toBe(1);
});

test("a reply passes the turn, and the user's next word reopens a closed ticket", async ({ world }) => {
  const [{ ctx: family }, support] = [await aFamily(world), await aStaff(world, "support")];
  const { code } = await help(family, "account");
  expect(code).toMatch(/^T-\w{6}$/);
  expect(await ticketBacklog(support)).toEqual({ count: 1, oldest: family.now });

  const [me] = (await ticketDetail(support, code)).colleagues;
  await assignTicket(support, { code, assignee: me.code });
  await sendMessage(support, { code, body: "انجام شد" });
  expect([await queue(support, "open"), await queue(support, "waiting"), await queue(support, "mine")]).toEqual([
    [],
    [code],
    [code],
  ]);

  await changeTicketStatus(support, { code, status: "closed" });
  await sendMessage(family, { code, body: "هنوز نه" });
  expect(await queue(support, "open")).toEqual([code]);
  await aStaff(world, "moderator");
  const moderator = (await world.column("select code from users order by id desc"))[0];
  await refusedAs(assignTicket(support, { code, assignee: moderator }), "not_found");
});

test("a phone number raises one fraud signal, warns its sender and is hidden from the other side", async ({
  world,
}) => {
  const { family, nurse, code } = await coordinating(world);
  const support = await aStaff(world, "support");
  const body = "به ۰۹۱۲ ۳۴۵ ۶۷۸۹ زنگ بزنید";
  await sendMessage(nurse, { code, body });
  await sendMessage(nurse, { code, body });

  expect((await readThread(nurse, code)).messages[0]).toMatchObject({ body, isFlagged: true });
  expect((await readThread(family, code)).messages[0]).toMatchObject({ body: "به ••• زنگ بزنید", isFlagged: false });
  expect((await readThread(support, code)).messages[0]).toMatchObject({ body, isFlagged: true });
  expect(await world.column("select type from support_alerts")).toEqual(["fraud_signal"]);
});

test("a finished booking's conversation closes", async ({ world }) => {
  const { family, code } = await coordinating(world, payable);
  await refusedAs(sendMessage(family, { code, body: "سلام" }), "ticket_closed");
});

test("a concern is one ticket and one urgent alert however often it is tapped, and the alert keeps its trail", async ({
  world,
}) => {
  const { family, nurse, booking } = await coordinating(world);
  const support = await aStaff(world, "support");
  const flag = () => flagConcern(family, { booking, topic: "concern_safety" });
  const [first, second] = await Promise.all([flag(), flag()]);
  expect(second).toEqual(first);
  await refusedAs(readThread(nurse, first.code), "not_found");

  const { items } = await listAlerts(support, { view: "urgent", page: 1 });
  expect(items).toMatchObject([{ type: "safety_concern" }]);
  const [{ code }] = items;
  const { subjects, colleagues } = await alertDetail(support, code);
  expect(subjects).toEqual([first.code, booking, expect.stringMatching(/^N-/)]);
  await refusedAs(alertDetail(await aStaff(world, "finance"), code), "not_found");

  await assignAlert(support, { code, assignee: colleagues[0].code });
  expect((await listAlerts(support, { view: "mine", page: 1 })).items).toHaveLength(1);
  await noteAlert(support, { code, notes: "تماس گرفتم" });
  await resolveAlert(support, { code, notes: "حل شد" });
  expect((await alertDetail(support, code)).trail.map(({ kind, body }) => [kind, body])).toEqual([
    ["assigned", null],
    ["note", "تماس گرفتم"],
    ["resolved", "حل شد"],
  ]);
  await refusedAs(resolveAlert(support, { code, notes: "دوباره" }), "state_changed");
});

test("staff's list of conversations has only the bookings in which somebody has written", async ({ world }) => {
  const { family, code } = await coordinating(world);
  const support = await aStaff(world, "support");
  expect(await queue(support, "coordination")).toEqual([]);
  await world.advance(1);
  await sendMessage(family, { code, body: "زنگ دوم" });
  expect(await queue(support, "coordination")).toEqual([code]);
});

test("a queue is counted whole, or only as far as the menu asks", async ({ world }) => {
  const { family } = await coordinating(world);
  const support = await aStaff(world, "support");
  for (let asked = 0; asked < 3; asked++) await help(family, "other");
  expect(await ticketBacklog(support)).toEqual({ count: 3, oldest: world.system.now });
  expect(await ticketBacklog(support, 2)).toMatchObject({ count: 2 });
});
