"""The modules V(λ): their crystals, weights and tensor products, and RS."""
