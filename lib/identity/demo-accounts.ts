/** Invented numbers. They have accounts only in a database that the demo seeded. */
export const DEMO_ACCOUNTS = {
  family: "+989990000001",
  nurse: "+989990000002",
  super_admin: "+989990000003",
  admin: "+989990000004",
  support: "+989990000005",
  finance: "+989990000006",
  moderator: "+989990000007",
  partner: "+989990000008",
} as const;

export type DemoRole = keyof typeof DEMO_ACCOUNTS;
