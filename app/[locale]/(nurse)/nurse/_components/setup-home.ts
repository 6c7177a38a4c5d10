/** Where a set-up page leads back to: the checklist until she is verified, and her account after. */
export const setupHome = ({ isVerified }: { isVerified: boolean }) =>
  isVerified ? "/nurse/account" : "/nurse/verification";
