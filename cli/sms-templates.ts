import { templatesToRegister } from "@/lib/notifications/templates";

export function smsTemplatesCommand(): void {
  const site = process.env.APP_URL?.replace(/\/+$/, "");
  console.log("Create each of these under Verification templates in Kavenegar's panel, with this name and wording.");
  if (!site) console.log("APP_URL is not set, so put the site's address in place of https://example.ir.");
  for (const { name, wording } of templatesToRegister(site || "https://example.ir"))
    console.log(`\n${name}\n${wording}`);
}
