export let storage;
try { storage = window.localStorage; } catch { storage = null; }
