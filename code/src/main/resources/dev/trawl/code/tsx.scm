; with: typescript
