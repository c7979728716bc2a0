"""Digital signatures: certificates, who signs where, how it looks, and whether it holds."""
