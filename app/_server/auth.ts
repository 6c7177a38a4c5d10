import NextAuth, { AuthError, CredentialsSignin } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { signInInput } from "@/lib/identity/inputs";
import { type Credential, liveSession, signOutCredential } from "@/lib/identity/session-tokens";
import { signInWithCode } from "@/lib/identity/sign-in";
import { type AppError, isAppError } from "@/lib/platform/errors";
import { anonymousContext } from "./context";
import { getRuntime } from "./runtime";
import { COOKIE_SECONDS, sessionCookie } from "./session-cookie";

/** Carries our refusal through next-auth, which lets only its own errors pass. */
class Refusal extends CredentialsSignin {
  constructor(readonly reason: AppError) {
    super();
    this.code = reason.code;
  }
}

const otp = Credentials({
  id: "otp",
  credentials: { phone: {}, code: {} },
  async authorize(fields) {
    const input = signInInput.safeParse(fields).data;
    if (!input) return null;
    const credential = await signInWithCode(await anonymousContext(), input).catch((error) => {
      throw isAppError(error) ? new Refusal(error) : error;
    });
    return { credential };
  },
});

const CALLERS_FAULTS = ["CredentialsSignin", "MissingCSRF", "UnknownAction", "InvalidCallbackUrl", "JWTSessionError"];
const isCallersFault = (error: Error) =>
  error instanceof SyntaxError || (error instanceof AuthError && CALLERS_FAULTS.includes(error.type));

const nextAuth = NextAuth(() => {
  const { env, log } = getRuntime();
  return {
    secret: env.AUTH_SECRET,
    basePath: "/api/auth",
    trustHost: true,
    providers: [otp],
    pages: { signIn: "/login", error: "/login" },
    session: { strategy: "jwt", maxAge: COOKIE_SECONDS },
    cookies: { sessionToken: sessionCookie() },
    logger: { error: (error) => void (isCallersFault(error) || log.error({ error }, "next-auth failed")) },
    callbacks: {
      async jwt({ token, user }) {
        if (user) return { credential: user.credential };
        return token.credential && (await liveSession(await anonymousContext(), token.credential)) ? token : null;
      },
    },
    events: {
      async signOut(message) {
        const credential = "token" in message && message.token?.credential;
        if (credential) await signOutCredential(await anonymousContext(), credential);
      },
    },
  };
});

export const { handlers } = nextAuth;

export async function signIn(input: { phone: string; code: string }): Promise<void> {
  await nextAuth.signIn("otp", { ...input, redirect: false }).catch((error) => {
    throw error instanceof Refusal ? error.reason : error;
  });
}

export async function signOut(): Promise<void> {
  await nextAuth.signOut({ redirect: false });
}

declare module "next-auth" {
  interface User {
    credential: Credential;
  }
}
