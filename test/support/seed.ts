import fc from 'fast-check';

// One seed for every property, so a failure repeats. Set SEED to explore other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20_240_229) });
