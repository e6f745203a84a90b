import { useEffect } from 'react';
import { AppState } from 'react-native';
export function useForeground(refetch: () => void) {
  useEffect(() => {
    const subscription = AppState.addEventListener('change', (s) => s === 'active' && refetch());
    return () => subscription.remove();
  }, [refetch]);
}
