const IS_THOROUGH = Boolean(process.env.THOROUGH);

/** Cases that only `npm run test:thorough` tries, so that CI keeps within its time and still reaches every door. */
export const ifThorough = (...cases) => (IS_THOROUGH ? cases : []);
