"""`/reconcile`: the W3C Reconciliation Service API 0.2."""
