import type { NextRequest } from "next/server";
import { handlers } from "@/app/_server/auth";
import { errorResponse } from "@/app/_server/error-response";
import { faultOf, isTooLarge } from "@/app/_server/request-checks";
import { AppError } from "@/lib/platform/errors";

const MAX_BYTES = 4096;

export const { GET } = handlers;

export async function POST(request: NextRequest) {
  const fault = faultOf(request) ?? (isTooLarge(request, MAX_BYTES) && "request_too_large");
  return fault ? errorResponse(new AppError(fault)) : handlers.POST(request);
}
