export class FeatureFlags {
  private static instance: FeatureFlags;
  readonly values = new Map<string, boolean>();
  private constructor() {}
  static getInstance() {
    FeatureFlags.instance = new FeatureFlags();
    return FeatureFlags.instance;
  }
}
