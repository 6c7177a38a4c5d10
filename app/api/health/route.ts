import { getRuntime } from "@/app/_server/runtime";
import { databaseAnswers } from "@/lib/platform/health";

export async function GET() {
  const isUp = await databaseAnswers(getRuntime());
  return Response.json({ status: isUp ? "ok" : "database_unreachable" }, { status: isUp ? 200 : 503 });
}
