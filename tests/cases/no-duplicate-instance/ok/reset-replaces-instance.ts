export class FeatureFlags {
  private static instance?: FeatureFlags;
  static getInstance() { return (FeatureFlags.instance ??= new FeatureFlags()); }
  static resetForTests() { FeatureFlags.instance = new FeatureFlags(); }
}
