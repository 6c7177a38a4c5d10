import * as z from "zod";
import { publicCode, text } from "@/lib/platform/fields";

export const resolveAlertInput = z.object({ code: publicCode, notes: text(1000) });
