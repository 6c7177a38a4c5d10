"use server";

import { staffAction } from "@/app/_server/actions";
import { gatewayInput } from "@/lib/providers/inputs";
import { saveGateway } from "@/lib/providers/manage-gateways";

export const saveGatewayAction = staffAction("manage_gateways")
  .inputSchema(gatewayInput)
  .action(({ ctx, parsedInput }) => saveGateway(ctx, parsedInput));
