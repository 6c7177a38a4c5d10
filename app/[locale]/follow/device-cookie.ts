import { sessionCookie } from "@/app/_server/session-cookie";

/** The longest that browsers keep one. */
const KEEP_SECONDS = 400 * 24 * 60 * 60;

/** One for each invitation, so that a relative can follow two patients. */
export function deviceCookie(invitation: string) {
  const { name, options } = sessionCookie();
  return { name: name.replace("session", `follow.${invitation}`), maxAge: KEEP_SECONDS, ...options };
}
